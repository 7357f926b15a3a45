/** A program that uses GEC as a library. */
module org.example.consumer {
    requires org.gec.core;
    requires org.gec.io;
}
