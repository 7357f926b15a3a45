import org.jspecify.annotations.NullMarked;

/** The built-in entropies. */
@NullMarked
module org.gec.entropies {
    requires org.gec.api;
}
