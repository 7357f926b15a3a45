package org.gec.core.internal.kernel;

import org.jspecify.annotations.Nullable;

/**
 * A pass that a kernel may offer when every term is categorical. A row's exp(x′β) is then a product of one factor for each term, so
 * it can be looked up in small tables, with no exponential and no array of results for the rows.
 */
public interface ProductSums {
    /** Returns whether this kernel's matrix has only indicators, as {@link #productSums} needs. */
    boolean hasOnlyIndicators();

    /** Prepares for passes in which each row has its multiplier m, or 1 if there are none. */
    Passes productSums(double @Nullable [] multipliers);

    /** The passes for one set of multipliers. */
    interface Passes {
        /** Writes Σm·exp(x′β)·x. */
        void sum(double[] coefficients, double[] columnSums);

        /** Returns each row's m·exp(x′β). */
        double[] ofRows(double[] coefficients);
    }
}
