package org.gec.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.IGetter;
import picocli.CommandLine.Model.ISetter;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Declares options to picocli by calls, each with the code that stores its value. The options of calibrate are declared so, because
 * the JVM generates classes for picocli's annotations on every start.
 */
final class OptionList {
    private final List<OptionSpec> options = new ArrayList<>();

    /** Adds an option with one value. */
    <T> OptionList add(String name, String label, Class<T> type, Consumer<T> store, String description) {
        return add(OptionSpec.builder(name).paramLabel(label).type(type).description(description), store);
    }

    /** Adds an option that may be given several times. */
    <T> OptionList addRepeated(String name, String label, Class<T> type, Consumer<List<T>> store, String description) {
        return add(
                OptionSpec.builder(name)
                        .paramLabel(label)
                        .type(List.class)
                        .auxiliaryTypes(type)
                        .description(description),
                store);
    }

    /** Adds an option of any other shape. The stored value has the builder's type. */
    <T> OptionList add(OptionSpec.Builder option, Consumer<T> store) {
        Value<T> value = new Value<>(store);
        options.add(option.getter(value).setter(value).hasInitialValue(false).build());
        return this;
    }

    /** Adds the options to a command, and returns them. */
    List<OptionSpec> addTo(CommandSpec command) {
        for (OptionSpec option : options) {
            command.addOption(option);
        }
        return options;
    }

    /** Holds an option's value for picocli, and passes on each new one. */
    private static final class Value<T> implements IGetter, ISetter {
        private final Consumer<T> store;
        private @Nullable Object value;

        Value(Consumer<T> store) {
            this.store = store;
        }

        @Override
        @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // The signature is picocli's.
        public <V> @Nullable V get() {
            return (V) value;
        }

        @Override
        @SuppressWarnings("unchecked") // Picocli converts the text to the option's declared type.
        public <V> V set(V converted) {
            value = converted;
            store.accept((T) converted);
            return converted;
        }
    }
}
