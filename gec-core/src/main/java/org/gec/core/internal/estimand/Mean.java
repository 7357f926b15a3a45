package org.gec.core.internal.estimand;

import java.util.List;
import org.gec.core.internal.inference.FunctionOfMeans;
import org.gec.core.internal.table.Vectors;
import org.gec.core.spi.Estimand;
import org.gec.core.spi.Intervals;
import org.gec.core.spi.Observations;
import org.gec.core.spi.Quantity;

/** Σωy/Σω. */
public final class Mean implements Estimand {
    @Override
    public String id() {
        return "mean";
    }

    @Override
    public String description() {
        return "The mean, or a share";
    }

    @Override
    public boolean appliesToLevels() {
        return true;
    }

    @Override
    public List<Quantity> quantities(Observations observations) {
        return List.of(of(observations.values(), observations.isIndicator()));
    }

    static Quantity of(double[] values, boolean isShare) {
        return new FunctionOfMeans() {
            @Override
            public List<Argument> arguments() {
                return List.of(Argument.mean(null));
            }

            @Override
            public double value(double[] weights) {
                // Both sums add in the same order, so that a share of all the rows is exactly 1.
                return Vectors.dot(values, weights) / Vectors.plainSum(weights, 0, values.length);
            }

            @Override
            public double[] influence(double[] weights) {
                double mean = value(weights);
                double size = Vectors.sum(weights);
                double[] influence = new double[values.length];
                for (int row = 0; row < values.length; row++) {
                    influence[row] = (values[row] - mean) / size;
                }
                return influence;
            }

            @Override
            public Intervals.Precision precision(double[] weights, Intervals intervals) {
                return isShare ? intervals.ofShare(this) : intervals.symmetric(this);
            }
        };
    }
}
