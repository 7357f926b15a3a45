import org.jspecify.annotations.NullMarked;

/** The gec command. */
@NullMarked
module org.gec.cli {
    requires com.google.common;
    requires com.google.guice;
    requires info.picocli;
    requires jakarta.inject;
    requires me.tongfei.progressbar;
    requires org.gec.core;
    requires org.gec.io;
    requires org.gec.simulation;
    requires org.gec.testkit;

    opens org.gec.cli to
            com.google.guice,
            info.picocli;
}
