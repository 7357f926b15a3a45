import org.jspecify.annotations.NullMarked;

/** What a plugin author implements: entropies, links, sampling designs and backends. */
@NullMarked
module org.gec.api {
    requires static transitive org.jspecify;

    exports org.gec.api;
    exports org.gec.api.backend;
    exports org.gec.api.sampling;
}
