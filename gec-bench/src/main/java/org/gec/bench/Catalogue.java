package org.gec.bench;

import java.io.File;
import java.nio.file.Path;
import org.gec.core.Plugins;

/** The plugins under test, which reach JMH's forked processes through system properties. */
final class Catalogue {
    static final String PLUGINS = "gec.bench.plugins";

    private Catalogue() {}

    static Plugins load() {
        Plugins plugins = Plugins.standard();
        String extensions = System.getProperty("gec.extensions");
        if (extensions != null) {
            plugins = plugins.withExtensions(Path.of(extensions));
        }
        for (String path : System.getProperty(PLUGINS, "").split(File.pathSeparator, -1)) {
            plugins = path.isEmpty() ? plugins : plugins.withPath(Path.of(path));
        }
        return plugins;
    }

    /** JMH splits a parameter's values at commas, so a plugin's own parameters are separated by semicolons. */
    static String id(String parameter) {
        return parameter.replace(';', ',');
    }
}
