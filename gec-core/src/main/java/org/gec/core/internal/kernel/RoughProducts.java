package org.gec.core.internal.kernel;

import org.gec.api.backend.DesignMatrix;

/** Cross-products that a kernel may offer beside its exact one, and that take much less time. */
public interface RoughProducts {
    /** With fewer numeric columns than this, reading them costs more than multiplying them, and nothing is gained. */
    int LEAST_COLUMNS = 96;

    /** Returns whether a matrix has that many. */
    static boolean suit(DesignMatrix matrix) {
        return matrix.numericColumns().size() >= LEAST_COLUMNS;
    }

    /** Returns Σqxx′ as the kernel's own cross-product does, but with its numeric columns' entries good to about five digits. */
    SymmetricMatrix roughCrossProduct(double[] rowWeights);

    /** Returns Σqxx′ over about one row in so many, which are spread evenly and are the same at any number of threads. */
    SymmetricMatrix crossProductOfSomeRows(double[] rowWeights, int oneIn);
}
