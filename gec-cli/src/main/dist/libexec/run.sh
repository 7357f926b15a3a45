# shellcheck shell=sh disable=SC2154
# Starts the JVM, for bin/gec and for a checkout's ./gec. Each process started here delays every command.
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

# Sets runtime to the folder of the Java that will run. A version manager's shim stays the same while that changes, so
# it has to be asked each time.
find_runtime() {
    runtime=${java%/bin/java}
    [ ! -h "$java" ] || runtime=$(readlink -f "$java" 2>/dev/null) || :
    runtime=${runtime%/bin/java}
    if [ ! -f "$runtime/lib/modules" ]; then
        runtime=$(unset_jvm_variables && "$java" -XshowSettings:properties -version 2>&1 </dev/null | sed -n 's/^ *java\.home = //p')
    fi
}

unset_jvm_variables() {
    unset GEC_JAVA_OPTS JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS
}

# Under the C locale Java can neither read non-ASCII arguments nor open such paths.
use_utf8_for_ascii() {
    case ${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
        C | POSIX) ;;
        *) case $(locale charmap 2>&1) in *ANSI_X3.4* | *ASCII* | *"annot set"*) ;; *) return ;; esac ;;
    esac
    if [ -d /System/Library ]; then export LC_ALL=en_US.UTF-8; else export LC_ALL=C.UTF-8; fi
}

# Plugins' layers need GEC on the module path. Resolving it takes a fifth of a short run, so others use the class path.
choose_path() {
    path_kind=module
    [ -z "${GEC_PLUGINS:-}" ] && [ "${1:-}" != plugins ] || return 0
    for argument; do
        case $argument in --plugin | --plugin=*) return ;; esac
    done
    for jar in "$gec_home"/plugins/*.[jJ][aA][rR]; do
        [ ! -e "$jar" ] || return 0
    done
    path_kind=class
}

# These make the optimising compiler copy a loop less often, which halves its time and leaves GEC's loops almost as fast.
lighter_loops="-XX:LoopMaxUnroll=8 -XX:-PartialPeelLoop -XX:-LoopUnswitching"

# Each loop of one fit runs only briefly, so the optimising compiler should take it up sooner and spend less time on it.
one_fit_options="-XX:Tier3InvocationThreshold=600 -XX:Tier4MinInvocationThreshold=4 -XX:Tier4CompileThreshold=30000
    -XX:Tier4BackEdgeThreshold=200000 $lighter_loops -XX:-UseLoopPredicate -XX:-DoEscapeAnalysis"

# Replicates, of a sample or in a study, spend their time in a few loops, so the optimising compiler leaves the other code
# alone for longer. They also leave much garbage, which a smaller young generation takes in less memory.
replicate_options="-XX:Tier4InvocationThreshold=1000000 -XX:Tier4CompileThreshold=1000000 -XX:Tier4BackEdgeThreshold=2000000
    -XX:CompileCommand=CompileThresholdScaling,org.gec.core.internal.vector.*::*,0.005 $lighter_loops -XX:NewRatio=6"

# GEC's loops gain nothing from a profile of branches, calls or types, and threads that count into one slow each other down.
no_profiles="-XX:+UnlockDiagnosticVMOptions -XX:-C1ProfileBranches -XX:-C1ProfileCalls -XX:-C1ProfileInlinedCalls
    -XX:-C1ProfileCheckcasts -XX:TypeProfileLevel=0"

# One fit of files under 8 MB is over before the optimising compiler could pay, and one under 128 MB before the Vector API
# could. Spark's own code needs its profiles.
choose_compilers() {
    case "$* " in
        simulate\ *--spark* | simulate\ *[\ =]spark\ *) ;;
        simulate\ *) version_options="$version_options $no_profiles $replicate_options" ;;
        serve\ *) version_options="$version_options $no_profiles" ;;
        calibrate\ *bootstrap\ * | calibrate\ *jackknife\ *) version_options="$version_options $no_profiles $replicate_options" ;;
        calibrate\ * | totals\ *)
            if is_one_fit_under 8 "$@"; then
                version_options="${version_options#--add-modules=jdk.incubator.vector} -XX:TieredStopAtLevel=1"
            elif is_one_fit_under 128 "$@"; then
                version_options="${version_options#--add-modules=jdk.incubator.vector} $no_profiles $one_fit_options"
            else
                version_options="$version_options $no_profiles"
            fi
            ;;
    esac
}

# is_one_fit_under MEGABYTES ARGUMENT...: whether the arguments ask for one fit, of files that are each smaller than that.
is_one_fit_under() {
    blocks=$(($1 * 2000))
    shift
    for argument; do
        shift
        case $argument in
            - | --backend* | --each* | --learner* | --tolerance-sd* | --resamples* | --spark*) return 1 ;;
            --*=*) argument=${argument#*=} ;;
        esac
        case $argument in /*) ;; *) argument=./$argument ;; esac
        if [ -f "$argument" ]; then set -- "$@" "$argument"; elif [ -p "$argument" ]; then return 1; fi
    done
    [ $# = 0 ] || [ -z "$(find -L "$@" -size "+$blocks" 2>&1)" ]
}

# with_jvm COMMAND JVM_OPTION MAIN_CLASS ARGUMENT...: gives COMMAND the whole command line of the JVM.
with_jvm() {
    command=$1
    option=$2
    main=org.gec.cli.$3
    shift 3
    if [ "$path_kind" = module ]; then
        # Plugins may use any module of the JDK. The class path has them all unasked, and asking would slow its start.
        set -- --add-modules=ALL-DEFAULT --module-path "$gec_lib" --module "org.gec.cli/$main" "$@"
    else
        set -- --class-path "$gec_lib/*" "$main" "$@"
    fi
    set -f
    # shellcheck disable=SC2086 # GEC_JAVA_OPTS is a list of words.
    "$command" "$java" "@$gec_libexec/jvm.options" "$option" $version_options \
        "-Dgec.home=$gec_home" "-Dgec.extensions=$gec_extensions" "-Dgec.terminal=$terminal" ${GEC_JAVA_OPTS:-} "$@"
}

# Sets version_options to those that this Java takes, and refuses one that is too old.
read_java_version() {
    modules=$(unset_jvm_variables && "$java" --list-modules 2>&1 </dev/null) || :
    version=$(echo "$modules" | sed -n 's/^java\.base@\([0-9]*\).*/\1/p')
    [ "${version:-0}" -ge 17 ] ||
        fail "it needs Java 17 or later, and $java is older or does not start. Set JAVA_HOME to a newer one."
    version_options=
    case $modules in *jdk.incubator.vector*) version_options=--add-modules=jdk.incubator.vector ;; esac
    case $(cat /sys/kernel/mm/transparent_hugepage/enabled 2>/dev/null) in
        *"[madvise]"*) version_options="$version_options -XX:+UseTransparentHugePages" ;;
    esac
    # Naming the serial collector would clash with one that the user names, in any variable or file. This makes it the
    # default instead, and keeps both compilers. Later releases retire the option.
    if [ "$version" -le 25 ]; then
        version_options="$version_options -XX:+NeverActAsServerClassMachine -XX:CompilationMode=default"
    fi
    if [ "$version" -ge 24 ]; then
        native=ALL-UNNAMED
        [ "$path_kind" = class ] || native=$native,org.jline.nativ
        version_options="$version_options --enable-native-access=$native --sun-misc-unsafe-memory-access=allow"
    fi
    if [ "$version" -ge 25 ]; then
        version_options="$version_options -Xlog:aot*=off:stderr"
    fi
}

silently() {
    "$@" >/dev/null 2>&1 </dev/null
}

# Saves the classes that a rehearsal loads, parsed and verified, for later starts to map. The archive is a static one,
# since a dynamic one leaves out picocli's older class files.
archive_classes() (
    unset_jvm_variables
    unset GEC_PLUGINS
    draft=$cached.$$
    trap 'rm -rf "$draft.work"' EXIT
    mkdir "$draft.work"
    with_jvm silently "-XX:DumpLoadedClassList=$draft.work/classes" Rehearsal "$gec_home/examples" "$draft.work"
    # Java 17 makes no archive of jars whose path has a space, and a faulty one of jars behind a link.
    with_jvm dump_archive "-XX:SharedArchiveFile=$draft.work/archive" Main &&
        with_jvm silently "-XX:SharedArchiveFile=$draft.work/archive" Main --version &&
        mv -f "$draft.work/archive" "$cached.jsa"
)

dump_archive() {
    shift
    silently "$java" -Xshare:dump "-XX:SharedClassListFile=$draft.work/classes" "$@"
}

# What is learnt of a JVM is cached under a checksum of the dates and sizes of its files and of ours.
prepare_jvm() {
    find_runtime
    key=$(ls -lLi "$java" "$runtime/lib/modules" "$gec_libexec" "$gec_lib"/gec-*.jar 2>&1 | cksum)
    cached=$gec_cache/jvm-${key%% *}-$path_kind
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

# The JVM always announces an incubator module, so its standard error passes a filter. GEC's StandardStreams keeps its
# own messages in order and whole: it is told whether both streams lead to one place, and which process filters.
replace_process() {
    case $version_options in *jdk.incubator.vector*) ;; *) exec "$@" ;; esac
    command -v bash >/dev/null || exec "$@"
    # shellcheck disable=SC2016 # For bash to expand.
    exec bash -c 'joined=false
        if [ /dev/fd/1 -ef /dev/fd/2 ]; then joined=true; fi
        exec 2> >(
            trap "" INT TERM HUP
            exec >&2
            while IFS= read -r line || [ -n "$line" ]; do
                if [[ $line == "WARNING: Using incubator modules: "* ]]; then exec cat; fi
                printf "%s\n" "$line"
            done)
        exec "$1" "-Dgec.joined=$joined" "-Dgec.filter=$!" "${@:2}"' gec "$@"
}

run_gec() {
    use_utf8_for_ascii
    terminal=false
    if [ -t 2 ]; then terminal=true; fi
    choose_path "$@"
    prepare_jvm
    choose_compilers "$@"
    sharing=-Xshare:auto
    if [ -r "$cached.jsa" ]; then sharing=-XX:SharedArchiveFile=$cached.jsa; fi
    with_jvm replace_process "$sharing" Main "$@"
}
