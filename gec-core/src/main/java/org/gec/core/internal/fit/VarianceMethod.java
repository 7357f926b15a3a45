package org.gec.core.internal.fit;

import java.util.List;
import org.gec.core.Notice;
import org.gec.core.internal.variance.Quantity;

/** A way to estimate the variance of anything computed from the final weights. Thread-safe. */
interface VarianceMethod {
    double variance(Quantity quantity);

    /** Returns a sentence on the method and its assumptions. */
    String description();

    List<Notice> notices();
}
