package org.gec.io.internal.read;

import java.util.function.Supplier;
import org.gec.core.internal.data.Categories;
import org.gec.core.internal.data.ColumnData;

/** Builds a column from its two views. */
final class Deferred {
    private Deferred() {}

    static ColumnData lazy(
            String name, int size, boolean numeric, Supplier<double[]> numbers, Supplier<Categories> categories) {
        if (!numeric) {
            return ColumnData.wrap(name, categories.get());
        }
        Categories levels = categories.get();
        double[] values = new double[levels.levels()];
        for (int row = 0; row < size; row++) {
            if (levels.codes()[row] >= 0) {
                values[levels.codes()[row]] = numbers.get()[row];
            }
        }
        return ColumnData.wrapSpelledNumbers(name, levels.codes(), levels.labels(), values);
    }
}
