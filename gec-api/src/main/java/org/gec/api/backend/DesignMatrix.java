package org.gec.api.backend;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * The constraint matrix X, without dummy columns. Its columns are each coded term's levels in turn, then the numeric
 * columns. The intercept is a coded term with one level. Arrays are shared with the user's table: never change them.
 */
public final class DesignMatrix {
    private final int rows;
    private final List<CodedTerm> codedTerms;
    private final List<NumericColumn> numericColumns;
    private final int[] firstColumns;
    private final Map<Class<?>, Object> layouts = new HashMap<>();

    /** Makes a matrix whose arrays all have {@code rows} entries. */
    public DesignMatrix(int rows, List<CodedTerm> codedTerms, List<NumericColumn> numericColumns) {
        this.rows = rows;
        this.codedTerms = List.copyOf(codedTerms);
        this.numericColumns = List.copyOf(numericColumns);
        firstColumns = new int[codedTerms.size() + 1];
        for (int term = 0; term < codedTerms.size(); term++) {
            firstColumns[term + 1] = firstColumns[term] + codedTerms.get(term).levels();
        }
    }

    /** Returns the number of rows. */
    public int rows() {
        return rows;
    }

    /** Returns the number of columns. */
    public int columns() {
        return firstNumericColumn() + numericColumns.size();
    }

    /** Returns the coded terms. */
    public List<CodedTerm> codedTerms() {
        return codedTerms;
    }

    /** Returns the numeric columns. */
    public List<NumericColumn> numericColumns() {
        return numericColumns;
    }

    /** Returns the column of a coded term's level 0. */
    public int firstColumn(int codedTerm) {
        return firstColumns[codedTerm];
    }

    /** Returns the number of columns that the coded terms take. */
    public int firstNumericColumn() {
        return firstColumns[codedTerms.size()];
    }

    /**
     * Returns a backend's own arrangement of this matrix, which {@code maker} makes the first time that its class is asked for. A
     * solve, its variance and its replicates each prepare a kernel for one matrix, perhaps on several threads, and can share it.
     */
    public <T> T layout(Class<T> type, Supplier<T> maker) {
        synchronized (layouts) {
            Object known = layouts.get(type);
            if (known == null) {
                known = maker.get();
                layouts.put(type, known);
            }
            return type.cast(known);
        }
    }
}
