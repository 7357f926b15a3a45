package org.gec.cli;

import com.google.inject.AbstractModule;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Module;
import com.google.inject.Provides;
import jakarta.inject.Singleton;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.FutureTask;
import org.gec.api.backend.Backend;
import org.gec.core.Calibrator;
import org.gec.core.Plugins;

/** Binds the plugins that were found, the backend, the executor, and a calibrator that uses all three. */
final class GecModule extends AbstractModule {
    private final List<Path> pluginPaths;
    private final String backendId;
    private final int threads;

    GecModule(List<Path> pluginPaths, String backendId, int threads) {
        this.pluginPaths = List.copyOf(pluginPaths);
        this.backendId = backendId;
        this.threads = threads;
    }

    /** Loads Guice and the built-in plugins on a spare core, while the options are parsed. */
    static void loadAhead() {
        // The task keeps any failure to itself; the command meets it again, and reports it.
        Thread loader = new Thread(new FutureTask<>(() -> {
            injector(new GecModule(List.of(), "auto", 1));
            return Plugins.standard();
        }));
        loader.setDaemon(true);
        loader.start();
    }

    static Injector injector(GecModule application, Module... more) {
        // Guice's generated classes need access that the module path denies, and they slow the start.
        System.setProperty("guice_bytecode_gen_option", "DISABLED");
        System.setProperty("guice_include_stack_traces", "OFF");
        List<Module> modules = new ArrayList<>(List.of(more));
        modules.add(application);
        return Guice.createInjector(modules);
    }

    /** Returns the built-in plugins, with those of the plugins folder, of GEC_PLUGINS and of these paths. */
    static Plugins findPlugins(List<Path> given) {
        List<Path> paths = new ArrayList<>();
        String home = System.getProperty("gec.home");
        if (home != null && Files.isDirectory(Path.of(home, "plugins"))) {
            paths.add(Path.of(home, "plugins"));
        }
        for (String path : System.getenv().getOrDefault("GEC_PLUGINS", "").split(File.pathSeparator, -1)) {
            if (!path.isBlank()) {
                paths.add(Path.of(path));
            }
        }
        paths.addAll(given);
        Plugins plugins = Plugins.standard();
        String extensions = System.getProperty("gec.extensions");
        if (extensions != null) {
            plugins = plugins.withExtensions(Path.of(extensions));
        }
        for (Path path : paths) {
            plugins = plugins.withPath(path);
        }
        return plugins;
    }

    @Provides
    @Singleton
    Plugins plugins() {
        return findPlugins(pluginPaths);
    }

    @Provides
    @Singleton
    Backend backend(Plugins plugins) {
        return plugins.backend(backendId);
    }

    /** Its threads are daemons that start on demand and end when idle, so it needs no closing. */
    @Provides
    @Singleton
    Executor executor() {
        return new ForkJoinPool(threads);
    }

    @Provides
    Calibrator calibrator(Plugins plugins, Backend backend, Executor executor) {
        return Calibrator.create()
                .plugins(plugins)
                .backend(backend)
                .executor(executor)
                .threads(threads);
    }
}
