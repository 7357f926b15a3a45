# shellcheck shell=sh disable=SC2154
# Starts the JVM, for bin/gec and for a checkout's ./gec.
# The caller sets gec_libexec (this folder), gec_home, gec_lib, gec_extensions and gec_cache.
# It then calls find_java and run_gec.

fail() {
    echo "gec: $*" >&2
    exit 1
}

find_java() {
    if [ -n "${JAVA_HOME:-}" ]; then
        java=$JAVA_HOME/bin/java
        [ -x "$java" ] || fail "JAVA_HOME is $JAVA_HOME, which has no bin/java. Point it at Java 17 or later, or unset it."
    else
        java=$(command -v java) || fail "it needs Java 17 or later. Put java on the PATH, or set JAVA_HOME."
    fi
}

# Under the C locale Java can neither read non-ASCII arguments nor open such paths.
use_utf8_for_ascii() {
    case $(locale charmap 2>&1) in
        UTF-8) ;;
        *ANSI_X3.4* | *ASCII* | *"annot set"*)
            if [ "$(uname)" = Darwin ]; then export LC_ALL=en_US.UTF-8; else export LC_ALL=C.UTF-8; fi
            ;;
    esac
}

# with_jvm COMMAND JVM_OPTION ARGUMENT...: gives COMMAND the whole command line of the JVM.
with_jvm() {
    command=$1
    option=$2
    shift 2
    set -f
    # shellcheck disable=SC2086 # GEC_JAVA_OPTS is a list of words.
    "$command" "$java" "@$gec_libexec/jvm.options" "$option" $collector $version_options \
        --add-opens=java.base/java.io=org.gec.cli \
        "-Dgec.home=$gec_home" "-Dgec.extensions=$gec_extensions" "-Dgec.terminal=$terminal" \
        ${GEC_JAVA_OPTS:-} --module-path "$gec_lib" --module org.gec.cli/org.gec.cli.Main "$@"
}

# Sets version_options to those that this Java takes, and refuses one that is too old.
read_java_version() {
    modules=$("$java" --list-modules 2>&1) || :
    version=$(echo "$modules" | sed -n 's/^java\.base@\([0-9]*\).*/\1/p')
    [ "${version:-0}" -ge 17 ] ||
        fail "it needs Java 17 or later, and $java is older or does not start. Set JAVA_HOME to a newer one."
    version_options=
    case $modules in *jdk.incubator.vector*) version_options=--add-modules=jdk.incubator.vector ;; esac
    case $(cat /sys/kernel/mm/transparent_hugepage/enabled 2>/dev/null) in
        *"[madvise]"*) version_options="$version_options -XX:+UseTransparentHugePages" ;;
    esac
    if [ "$version" -ge 24 ]; then
        version_options="$version_options --enable-native-access=ALL-UNNAMED,org.jline.nativ"
        version_options="$version_options --sun-misc-unsafe-memory-access=allow"
    fi
    if [ "$version" -ge 25 ]; then
        version_options="$version_options -Xlog:aot*=off:stderr"
    fi
}

silently() {
    "$@" >/dev/null 2>&1 </dev/null
}

# Saves the classes that a small calibration loads, parsed and verified, for later starts to map. The archive is a
# static one, since a dynamic one leaves out picocli's older class files.
archive_classes() (
    unset GEC_JAVA_OPTS GEC_PLUGINS
    example=$gec_home/examples/quickstart
    draft=$cached.$$
    trap 'rm -f "$draft.classes" "$draft.csv" "$draft.jsa"' EXIT
    with_jvm silently "-XX:DumpLoadedClassList=$draft.classes" calibrate "$example/sample.csv" \
        --totals "$example/totals.csv" --outcome spending,volunteers --by region --output "$draft.csv"
    # Java 17 makes no archive of jars whose path has a space, and a faulty one of jars behind a link.
    with_jvm dump_archive "-XX:SharedArchiveFile=$draft.jsa" &&
        with_jvm silently "-XX:SharedArchiveFile=$draft.jsa" --version &&
        mv -f "$draft.jsa" "$cached.jsa"
)

dump_archive() {
    shift
    silently "$java" -Xshare:dump "-XX:SharedClassListFile=$draft.classes" "$@"
}

# What is learnt of a JVM is cached under a checksum of the dates and sizes of its launcher and of our files.
prepare_jvm() {
    key=$({ echo "$collector" && ls -lLi "$java" "$gec_libexec" "$gec_lib"/gec-*.jar; } | cksum)
    cached=$gec_cache/jvm-${key%% *}
    if [ -r "$cached.options" ]; then
        read -r version_options <"$cached.options"
        return
    fi
    read_java_version
    if mkdir -p "$gec_cache" 2>/dev/null && [ -w "$gec_cache" ]; then
        archive_classes || :
        echo "$version_options" >"$cached.$$" && mv -f "$cached.$$" "$cached.options"
    fi
}

# The JVM always announces an incubator module and compiler directives. Its own messages therefore pass a filter, while
# GEC writes straight to the real standard error, which it finds on descriptor 9.
replace_process() {
    command -v bash >/dev/null || exec "$@"
    # shellcheck disable=SC2016 # For bash to expand.
    exec bash -c 'exec 9>&2
        tuning=("@$1/compiler.options" "-XX:CompilerDirectivesFile=$1/compiler.json")
        case "${GEC_JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-}" in *Tiered*) tuning=() ;; esac
        exec "$2" -Dgec.stderr=9 "${tuning[@]}" "${@:3}" 2> >(
            while IFS= read -r line || [ -n "$line" ]; do
                case $line in
                    "WARNING: Using incubator modules: jdk.incubator.vector" | *" compiler directives added") ;;
                    *) printf "%s\n" "$line" ;;
                esac
            done >&9)' gec "$gec_libexec" "$@"
}

run_gec() {
    use_utf8_for_ascii
    terminal=false
    if [ -t 2 ]; then terminal=true; fi
    case "${GEC_JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-} ${JDK_JAVA_OPTIONS:-}" in
        *-XX:+Use*GC*) collector= ;;
        *) collector=-XX:+UseSerialGC ;;
    esac
    prepare_jvm
    sharing=-Xshare:auto
    if [ -r "$cached.jsa" ]; then sharing=-XX:SharedArchiveFile=$cached.jsa; fi
    with_jvm replace_process "$sharing" "$@"
}
