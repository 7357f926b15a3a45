import org.jspecify.annotations.NullMarked;

/** Readers, writers and the HTML report. */
@NullMarked
module org.gec.io {
    requires org.gec.core;
}
