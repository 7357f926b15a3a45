/** One entropy and one link for GEC. Without this file the jar works as well, through META-INF/services. */
module com.example.gec {
    requires org.gec.api;

    provides org.gec.api.Entropy with
            com.example.gec.Jeffreys;
    provides org.gec.api.Link with
            com.example.gec.LogLog;
}
