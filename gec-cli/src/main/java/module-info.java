import org.jspecify.annotations.NullMarked;

/** The gec command. */
@NullMarked
module org.gec.cli {
    requires org.gec.core;
}
