import org.jspecify.annotations.NullMarked;

/** Monte-Carlo studies. */
@NullMarked
module org.gec.simulation {
    requires transitive org.gec.core;

    exports org.gec.simulation;
}
