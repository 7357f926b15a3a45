import org.jspecify.annotations.NullMarked;

/** The built-in propensity links. */
@NullMarked
module org.gec.links {
    requires org.gec.api;
}
