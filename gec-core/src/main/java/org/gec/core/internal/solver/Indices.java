package org.gec.core.internal.solver;

import java.util.Arrays;
import java.util.function.IntPredicate;

/** Lists of columns, without the streams that would be a good part of a small solve. */
final class Indices {
    private Indices() {}

    static int[] upTo(int end) {
        int[] indices = new int[end];
        Arrays.setAll(indices, index -> index);
        return indices;
    }

    static int[] where(int[] columns, IntPredicate test) {
        int[] passed = new int[columns.length];
        int count = 0;
        for (int column : columns) {
            if (test.test(column)) {
                passed[count++] = column;
            }
        }
        return Arrays.copyOf(passed, count);
    }

    static boolean has(int[] columns, int column) {
        return where(columns, other -> other == column).length > 0;
    }

    static int[] join(int[]... lists) {
        int[] joined = new int[0];
        for (int[] list : lists) {
            joined = Arrays.copyOf(joined, joined.length + list.length);
            System.arraycopy(list, 0, joined, joined.length - list.length, list.length);
        }
        return joined;
    }
}
