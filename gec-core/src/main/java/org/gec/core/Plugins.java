package org.gec.core;

import java.util.ServiceLoader;
import org.gec.api.Entropy;
import org.gec.api.Link;
import org.gec.api.Plugin;
import org.gec.api.backend.Backend;
import org.gec.api.sampling.SamplingDesign;
import org.gec.core.internal.entropy.Entropies;
import org.gec.core.internal.support.Lazy;

/** The catalogue of entropies, links, sampling designs and backends. Immutable and thread-safe. */
public final class Plugins {
    private static final Lazy<Plugins> STANDARD = new Lazy<>(Plugins::new);

    private Plugins() {}

    /** Returns what {@link ServiceLoader} finds on the module path or the class path. */
    public static Plugins standard() {
        return STANDARD.get();
    }

    /** Returns an entropy, or a link's entropy, by an id such as {@code renyi:alpha=0.5}, with all its functions. */
    public Entropy entropy(String id) {
        return Entropies.complete(find(Entropy.class, id));
    }

    /** Returns a link by its id, with all its functions and its entropy. */
    public Link link(String id) {
        return Entropies.complete(find(Link.class, id));
    }

    /** Returns a backend by its id. */
    public Backend backend(String id) {
        return find(Backend.class, id);
    }

    /** Returns a sampling design by its id. */
    public SamplingDesign samplingDesign(String id) {
        return find(SamplingDesign.class, id);
    }

    private static <T extends Plugin> T find(Class<T> kind, String id) {
        for (T plugin : ServiceLoader.load(kind)) {
            if (plugin.id().equals(id) || plugin.aliases().contains(id)) {
                return plugin;
            }
        }
        throw new BadInputException("unknown-plugin", "No plugin is named " + id + ".");
    }
}
