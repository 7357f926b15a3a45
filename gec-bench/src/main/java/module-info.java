import org.jspecify.annotations.NullMarked;

/** JMH benchmarks. It exports nothing, and is open so that JMH can reach the classes that it generates. */
@NullMarked
open module org.gec.bench {
    requires jmh.core;
    requires jdk.unsupported;
    requires org.gec.core;
    requires org.gec.io;
    requires org.gec.simulation;
}
