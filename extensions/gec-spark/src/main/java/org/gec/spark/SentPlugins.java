package org.gec.spark;

import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.gec.core.Plugins;
import org.jspecify.annotations.Nullable;

/** The driver's plugins on their way to the executors, each of which loads them once. */
final class SentPlugins implements Serializable {
    private static final long serialVersionUID = 1;

    private final List<PluginFiles> sent = new ArrayList<>();
    private transient @Nullable Plugins loaded;

    SentPlugins(Plugins plugins) throws IOException {
        for (Path path : plugins.paths()) {
            sent.add(new PluginFiles(path));
        }
    }

    synchronized Plugins loaded() throws IOException {
        if (loaded == null) {
            Plugins plugins = Plugins.standard();
            for (PluginFiles files : sent) {
                plugins = plugins.withPath(files.unpack());
            }
            loaded = plugins;
        }
        return loaded;
    }
}
