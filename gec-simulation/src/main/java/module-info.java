import org.jspecify.annotations.NullMarked;

/** Monte-Carlo studies. */
@NullMarked
module org.gec.simulation {
    requires org.gec.core;
}
