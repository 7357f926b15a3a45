package org.gec.io.internal.read;

import java.nio.charset.Charset;
import java.util.List;
import java.util.function.Predicate;
import org.gec.core.Plugins;
import org.jspecify.annotations.Nullable;

/** What the user said of a file. Null leaves a matter to detection. */
public record Hints(
        @Nullable Charset encoding,
        @Nullable Character separator,
        @Nullable Character decimalMark,
        @Nullable String sheet,
        @Nullable Integer headerRow,
        @Nullable List<String> missingValues,
        Plugins plugins,
        int threads,
        Predicate<String> expected) {}
