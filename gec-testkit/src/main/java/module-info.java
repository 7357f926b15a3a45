import org.jspecify.annotations.NullMarked;

/** Contract tests for plugins. */
@NullMarked
module org.gec.testkit {
    requires org.gec.core;
}
