package org.gec.core.internal.kernel;

import org.gec.api.backend.DesignMatrix;

/** A cross-product that a kernel may offer beside its exact one, which on many numeric columns takes about half the time. */
public interface RoughProducts {
    /** With fewer numeric columns than this, reading them costs more than multiplying them, and nothing is gained. */
    int LEAST_COLUMNS = 96;

    /** Returns whether a matrix has that many. */
    static boolean suit(DesignMatrix matrix) {
        return matrix.numericColumns().size() >= LEAST_COLUMNS;
    }

    /** Returns Σqxx′ as the kernel's own cross-product does, but with its numeric columns' entries good to about five digits. */
    SymmetricMatrix roughCrossProduct(double[] rowWeights);
}
