package org.gec.core.internal.entropy;

import java.util.List;
import org.gec.api.Parameter;
import org.gec.api.Plugin;

/** A wrapper that goes by the name of the plugin inside it. */
public abstract class Wrapper implements Plugin, Entropies.Complete {
    private final Plugin named;

    /** Makes one that answers with this plugin's id, aliases, description and parameters. */
    protected Wrapper(Plugin named) {
        this.named = named;
    }

    @Override
    public final String id() {
        return named.id();
    }

    @Override
    public final List<String> aliases() {
        return named.aliases();
    }

    @Override
    public final String description() {
        return named.description();
    }

    @Override
    public final List<Parameter> parameters() {
        return named.parameters();
    }
}
