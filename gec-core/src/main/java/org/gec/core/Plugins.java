package org.gec.core;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.concurrent.ConcurrentHashMap;
import org.gec.api.Entropy;
import org.gec.api.Link;
import org.gec.api.Plugin;
import org.gec.api.backend.Backend;
import org.gec.api.sampling.SamplingDesign;
import org.gec.core.internal.entropy.Entropies;
import org.gec.core.internal.plugins.Catalogue;
import org.gec.core.internal.plugins.Extensions;
import org.gec.core.internal.plugins.Provider;
import org.gec.core.internal.plugins.Spec;

/**
 * The catalogue of entropies, links, sampling designs and backends. Immutable and thread-safe.
 *
 * <p>An id may carry parameters, as in {@code bounded-logit:lower=0.5,upper=3}; case and spaces do not matter. An
 * unknown id, a bad parameter, or a plugin that fails then or later throws {@link BadInputException}, which names the
 * plugin's jar.
 */
public final class Plugins {
    private static final Plugins STANDARD = new Plugins(Catalogue.host(), new Extensions(null));

    /** Keeps a sweep over a parameter from filling the memory with tables. */
    private static final int MOST_CACHED = 1024;

    private final Catalogue catalogue;
    private final Extensions extensions;
    private final Map<String, Entropy> entropies = new ConcurrentHashMap<>();
    private final Map<String, Link> links = new ConcurrentHashMap<>();
    private final Map<String, Backend> backends = new ConcurrentHashMap<>();

    private Plugins(Catalogue catalogue, Extensions extensions) {
        this.catalogue = catalogue;
        this.extensions = extensions;
    }

    /** What a plugin provides. */
    public enum Kind {
        /** An {@link Entropy}. */
        ENTROPY,
        /** A {@link Link}. */
        LINK,
        /** A {@link SamplingDesign}. */
        SAMPLING_DESIGN,
        /** A {@link Backend}. */
        BACKEND;

        /** Returns the kind in words, such as "sampling design". */
        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    /**
     * One line of the catalogue.
     *
     * @param kind what it provides
     * @param plugin the plugin as its author wrote it, without parameter values or derived functions
     * @param origin {@code built-in}, or the jar that it came from
     */
    public record Entry(Kind kind, Plugin plugin, String origin) {}

    /** Returns what {@link ServiceLoader} finds on the module path or the class path. */
    public static Plugins standard() {
        return STANDARD;
    }

    /** Returns an entropy that need not be registered with all its functions, deriving those that it leaves out. */
    public static Entropy complete(Entropy entropy) {
        return Entropies.complete(entropy);
    }

    /** Returns a link that need not be registered with all its functions and its entropy. */
    public static Link complete(Link link) {
        return Entropies.complete(link);
    }

    /**
     * Returns this catalogue with the plugins of a jar, modular or plain, of a folder of classes, or of the jars in a
     * folder. The jars of one folder see each other, so a plugin's dependencies can lie beside it. Their code runs with
     * the caller's rights.
     *
     * @throws BadInputException if the path is missing, a jar is broken, or an id is taken
     */
    public Plugins withPath(Path jarOrFolder) {
        return new Plugins(catalogue.withPath(jarOrFolder), extensions);
    }

    /** Returns this catalogue with a folder in which the extension NAME is the jars in {@code NAME/}. */
    public Plugins withExtensions(Path folder) {
        return new Plugins(catalogue, new Extensions(folder));
    }

    /** Returns the absolute paths that {@link #withPath} added, in order. */
    public List<Path> paths() {
        return catalogue.paths();
    }

    /** Returns every plugin, by kind. Those of extensions are listed without loading the libraries behind them. */
    public List<Entry> list() {
        List<Entry> entries = new ArrayList<>();
        for (Kind kind : Kind.values()) {
            for (Provider provider : kind == Kind.BACKEND ? allBackends() : catalogue.of(kind)) {
                entries.add(new Entry(kind, provider.plugin(), provider.origin()));
            }
        }
        return List.copyOf(entries);
    }

    /**
     * Returns an extension's implementation of a service. The extension is loaded now, in a class loader of its own,
     * unless it is on the application's class path already.
     *
     * @throws BadInputException if it is not installed; the message says how to add it
     */
    public <T> T extension(String name, Class<T> service) {
        return extensions.load(name, service);
    }

    /** Returns an entropy, or a link's entropy, by an id such as {@code renyi:alpha=0.5}, with all its functions. */
    public Entropy entropy(String id) {
        Entropy known = entropies.get(id);
        if (known != null) {
            return known;
        }
        Spec spec = Spec.parse(id);
        Provider provider = catalogue.find(Kind.ENTROPY, spec.id());
        if (provider == null) {
            if (catalogue.find(Kind.LINK, spec.id()) == null) {
                throw catalogue.unknown(Kind.ENTROPY, spec.id(), List.of());
            }
            return remember(entropies, id, link(id).entropy());
        }
        String key = spec.canonical(provider);
        known = entropies.get(key);
        return remember(entropies, id, known != null ? known : remember(entropies, key, provider.entropy(spec)));
    }

    /** Returns a link by its id, with all its functions and its entropy. */
    public Link link(String id) {
        Link known = links.get(id);
        if (known != null) {
            return known;
        }
        Spec spec = Spec.parse(id);
        Provider provider = catalogue.require(Kind.LINK, spec.id());
        String key = spec.canonical(provider);
        known = links.get(key);
        return remember(links, id, known != null ? known : remember(links, key, provider.link(spec)));
    }

    /** Returns a backend by its id, from the extension of that name if no other has it. */
    public Backend backend(String id) {
        Backend known = backends.get(id);
        if (known != null) {
            return known;
        }
        String name = Spec.normalise(id);
        Provider provider = catalogue.find(Kind.BACKEND, name);
        if (provider == null) {
            provider = extensions.backend(name);
        }
        if (provider == null) {
            throw catalogue.unknown(Kind.BACKEND, name, extensions.backends());
        }
        return remember(backends, id, provider.backend());
    }

    /** Returns a sampling design by its id. */
    public SamplingDesign samplingDesign(String id) {
        return catalogue.require(Kind.SAMPLING_DESIGN, Spec.normalise(id)).samplingDesign();
    }

    private List<Provider> allBackends() {
        List<Provider> all = new ArrayList<>(catalogue.of(Kind.BACKEND));
        for (Provider provider : extensions.backends()) {
            if (catalogue.find(Kind.BACKEND, provider.id()) == null) {
                all.add(provider);
            }
        }
        return all;
    }

    private static <T> T remember(Map<String, T> cache, String key, T plugin) {
        if (cache.size() >= MOST_CACHED) {
            cache.clear();
        }
        T earlier = cache.putIfAbsent(key, plugin);
        return earlier != null ? earlier : plugin;
    }
}
