package org.gec.core.internal.specification;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.gec.api.Entropy;
import org.gec.api.Link;
import org.gec.api.backend.Backend;
import org.gec.api.backend.Workers;
import org.gec.core.BadInputException;
import org.gec.core.Notice;
import org.gec.core.Option;
import org.gec.core.Plugins;
import org.gec.core.internal.entropy.Entropies;
import org.jspecify.annotations.Nullable;

/** A calibrator's state: checked option values, and the objects that were given in place of ids. Immutable. */
public final class Settings {
    private final Map<Key<?>, List<Key.Value<?>>> values = new HashMap<>();
    private final Map<Integer, Link> links = new HashMap<>();
    private @Nullable Entropy entropy;
    private @Nullable Backend backend;
    private @Nullable Plugins plugins;
    private Executor executor = ForkJoinPool.commonPool();

    /** A p for each propensity model and an l for each link, as they were given. */
    private String modelsAndLinks = "";

    private Settings() {}

    /** Returns settings with no option given. */
    public static Settings defaults() {
        return new Settings();
    }

    private Settings copy() {
        Settings copy = new Settings();
        copy.values.putAll(values);
        copy.links.putAll(links);
        copy.entropy = entropy;
        copy.backend = backend;
        copy.plugins = plugins;
        copy.executor = executor;
        copy.modelsAndLinks = modelsAndLinks;
        return copy;
    }

    /** Returns these settings with an option set, or added to if it repeats. */
    public Settings with(Key<?> key, String text) {
        List<Key.Value<?>> list = new ArrayList<>(key.repeats() ? values.getOrDefault(key, List.of()) : List.of());
        list.add(key.read(text));
        Settings copy = copy();
        copy.values.put(key, List.copyOf(list));
        copy.entropy = key == Options.ENTROPY ? null : entropy;
        if (key == Options.LINK && copy.replacesLink()) {
            copy.links.clear();
        }
        copy.backend = key == Options.BACKEND ? null : backend;
        if (key == Options.PROPENSITY || key == Options.LINK) {
            copy.modelsAndLinks += key == Options.LINK ? "l" : "p";
        }
        return copy;
    }

    /** Returns these settings as if some options had not been given. */
    public Settings without(Key<?>... keys) {
        Settings copy = copy();
        copy.values.keySet().removeAll(List.of(keys));
        return copy;
    }

    /** Returns these settings with one more propensity model, whose link serves it alone. */
    public Settings withPropensity(String formula, String linkId, @Nullable Link unregistered) {
        Settings copy = copy();
        copy.values.remove(Options.LINK);
        List<String> earlier = linkIds();
        for (String id : earlier) {
            copy = copy.with(Options.LINK, id);
        }
        copy = copy.with(Options.PROPENSITY, formula).with(Options.LINK, linkId);
        copy.modelsAndLinks = "pl".repeat(earlier.size() + 1);
        if (unregistered != null) {
            copy.links.put(earlier.size(), Entropies.complete(unregistered));
        }
        return copy;
    }

    /** Returns these settings with each propensity model's link changed, under the same id. */
    public Settings withLinks(UnaryOperator<Link> change) {
        Settings copy = copy();
        for (int model = 0; model < linkIds().size(); model++) {
            copy.links.put(model, change.apply(link(model)));
        }
        return copy;
    }

    /** Returns these settings with an entropy that no id names. */
    public Settings withEntropy(Entropy given) {
        Settings copy = with(Options.ENTROPY, given.id());
        copy.entropy = Entropies.complete(given);
        return copy;
    }

    /** Returns these settings with a backend that no id names. */
    public Settings withBackend(Backend given) {
        Settings copy = with(Options.BACKEND, given.id());
        copy.backend = given;
        return copy;
    }

    /** Returns these settings with another catalogue. */
    public Settings withPlugins(Plugins given) {
        Settings copy = copy();
        copy.plugins = given;
        return copy;
    }

    /** Returns these settings with another executor. */
    public Settings withExecutor(Executor given) {
        Settings copy = copy();
        copy.executor = given;
        return copy;
    }

    /** Returns the options that were given, by key. */
    public Map<String, List<String>> given() {
        Map<String, List<String>> given = new LinkedHashMap<>();
        for (Key<?> key : Options.all()) {
            if (values.containsKey(key)) {
                given.put(
                        key.name(),
                        key == Options.LINK && (linksInterleave() || replacesLink())
                                ? linkIds()
                                : values.get(key).stream().map(Key.Value::text).toList());
            }
        }
        return Collections.unmodifiableMap(given);
    }

    /** Returns whether the option was given a value that is neither empty nor a switch's "off". */
    public boolean has(Key<?> key) {
        return values.containsKey(key)
                && !text(key).isEmpty()
                && !(key.kind() == Option.Kind.SWITCH && get(key).equals(false));
    }

    /** Returns every value that the option was given. */
    @SuppressWarnings("unchecked") // Only the key itself makes the values that are stored under it.
    public <T> List<T> all(Key<T> key) {
        List<T> all = new ArrayList<>();
        for (Key.Value<?> given : values.getOrDefault(key, List.of())) {
            all.add((T) given.value());
        }
        return all;
    }

    /** Returns the text of every value that the option was given. */
    public List<String> texts(Key<?> key) {
        List<String> texts = new ArrayList<>();
        values.getOrDefault(key, List.of()).forEach(given -> texts.add(given.text()));
        return texts;
    }

    /** Returns the option's value, its default, or null. */
    @SuppressWarnings("unchecked") // As above.
    public <T> @Nullable T find(Key<T> key) {
        Key.Value<T> fallback = key.fallback();
        List<Key.Value<?>> given = values.get(key);
        return given != null ? (T) given.get(0).value() : fallback == null ? null : fallback.value();
    }

    /** Returns the value of an option that was given or has a default. */
    public <T> T get(Key<T> key) {
        return Objects.requireNonNull(find(key), key.name());
    }

    /** Returns the items of a list, which has none if it was not given. */
    public <T> List<T> items(Key<List<T>> key) {
        return values.containsKey(key) ? get(key) : List.of();
    }

    /** Returns the option's value or default as text; empty if it has neither. */
    public String text(Key<?> key) {
        List<Key.Value<?>> list = values.get(key);
        return list == null ? key.defaultValue() : list.get(0).text();
    }

    /**
     * Applies the rule for an option that lacks its partner: it is refused if it asks for something that then cannot be
     * done, and warned of if it only tunes the partner.
     *
     * @param isPresent the partners that the data and the plugins supply; the options supply the others
     */
    public List<Notice> checkPartners(Predicate<Partner> isPresent) {
        List<Notice> unused = new ArrayList<>();
        for (Key<?> key : Options.all()) {
            if (!has(key)) {
                continue;
            }
            boolean alone = !key.partners().isEmpty();
            for (Partner partner : key.partners()) {
                alone = alone && !isPresent.test(partner) && !supplies(partner);
            }
            if (alone && !key.onlyTunes()) {
                throw new BadInputException("bad-option", key.flag() + " needs " + key.partner() + ".");
            } else if (alone) {
                unused.add(new Notice("option-unused", key.flag() + " has no effect without " + key.partner() + "."));
            }
        }
        if (replacesLink()) {
            unused.add(new Notice(
                    "option-unused",
                    "One propensity model has one link. The last holds: "
                            + linkIds().get(0)));
        }
        return unused;
    }

    private boolean supplies(Partner partner) {
        return switch (partner) {
            case OUTCOME -> has(Options.OUTCOME) || has(Options.MULTI);
            case PROPENSITY, BASE_WEIGHT, REPLICATES, TREATMENT, SELECT, SOFT, TOLERANCE_SD, LEARNER ->
                has(Options.named(Options.word(partner)));
            case DESIGN -> has(Options.STRATA) || has(Options.CLUSTER) || has(Options.FPC) || has(Options.HOUSEHOLD);
            default -> false;
        };
    }

    /** Returns the entropy, with every function available. */
    public Entropy entropy() {
        return entropy != null ? entropy : catalogue().entropy(text(Options.ENTROPY));
    }

    /** Returns the id of each propensity model's link. */
    public List<String> linkIds() {
        List<String> given = all(Options.LINK);
        int models = all(Options.PROPENSITY).size();
        if (linksInterleave()) {
            List<String> ids = new ArrayList<>();
            int used = 0;
            for (int at = modelsAndLinks.indexOf('p'); at >= 0; at = modelsAndLinks.indexOf('p', at + 1)) {
                ids.add(modelsAndLinks.startsWith("l", at + 1) ? given.get(used++) : Options.LINK.defaultValue());
            }
            return ids;
        }
        if (replacesLink()) {
            return given.subList(given.size() - 1, given.size());
        }
        if (given.size() > 1 && models > 0 && given.size() != models) {
            throw new BadInputException(
                    "bad-option",
                    "There are " + models + " --propensity and " + given.size()
                            + " --link options. Give one link for all the models, or one for each.");
        }
        return given.size() == models ? given : Collections.nCopies(models, get(Options.LINK));
    }

    /** With one model the last link holds, so that a remedy can replace it. */
    private boolean replacesLink() {
        return all(Options.PROPENSITY).size() == 1 && all(Options.LINK).size() > 1;
    }

    /** A link between two models is the first one's alone, and a model that then has none gets the default. */
    private boolean linksInterleave() {
        return modelsAndLinks.startsWith("p") && modelsAndLinks.contains("lp") && !modelsAndLinks.contains("ll");
    }

    /** Returns a propensity model's link, with every function available. */
    public Link link(int model) {
        Link given = links.get(model);
        return given != null ? given : catalogue().link(linkIds().get(model));
    }

    /** Returns the backend. */
    public Backend backend() {
        return backend != null ? backend : catalogue().backend(text(Options.BACKEND));
    }

    /** Returns the threads to use. */
    public Workers workers() {
        int threads = has(Options.THREADS)
                ? get(Options.THREADS).intValue()
                : Runtime.getRuntime().availableProcessors();
        return Workers.of(executor, threads);
    }

    /** Returns where ids are looked up. */
    public Plugins catalogue() {
        return plugins != null ? plugins : Plugins.standard();
    }
}
