package org.gec.testkit;

import java.util.function.DoubleUnaryOperator;
import org.gec.api.Entropy;
import org.gec.api.Interval;

/** An entropy made of whichever functions a test sets. */
final class Formulas implements Entropy {
    Interval weightDomain;
    Interval dualDomain;
    DoubleUnaryOperator value;
    DoubleUnaryOperator dual;
    DoubleUnaryOperator conjugate;
    DoubleUnaryOperator weight;
    DoubleUnaryOperator slope;
    double batchFactor = 1;

    /** Returns G(ω) = ω log ω − ω with every function right. */
    static Formulas exponential() {
        Formulas all = ofValue(w -> w * Math.log(w) - w, Interval.above(0));
        all.dualDomain = Interval.ALL;
        all.dual = Math::log;
        all.conjugate = Math::exp;
        all.weight = Math::exp;
        all.slope = Math::exp;
        return all;
    }

    static Formulas ofValue(DoubleUnaryOperator value, Interval domain) {
        Formulas formulas = new Formulas();
        formulas.value = value;
        formulas.weightDomain = domain;
        return formulas;
    }

    static Formulas ofWeight(DoubleUnaryOperator weight) {
        Formulas formulas = new Formulas();
        formulas.weight = weight;
        return formulas;
    }

    @Override
    public String id() {
        return "formulas";
    }

    @Override
    public Interval weightDomain() {
        return given(weightDomain);
    }

    @Override
    public Interval dualDomain() {
        return given(dualDomain);
    }

    @Override
    public double value(double w) {
        return given(value).applyAsDouble(w);
    }

    @Override
    public double dual(double w) {
        return given(dual).applyAsDouble(w);
    }

    @Override
    public double conjugate(double nu) {
        return given(conjugate).applyAsDouble(nu);
    }

    @Override
    public double weight(double nu) {
        return given(weight).applyAsDouble(nu);
    }

    @Override
    public double weightSlope(double nu) {
        return given(slope).applyAsDouble(nu);
    }

    @Override
    public void weightsAndSlopes(double[] duals, double[] weights, double[] slopes, int count) {
        for (int i = 0; i < count; i++) {
            weights[i] = weight(duals[i]) * (duals[i] > 1 ? batchFactor : 1);
            slopes[i] = weightSlope(duals[i]);
        }
    }

    private static <T> T given(T part) {
        if (part == null) {
            throw new UnsupportedOperationException();
        }
        return part;
    }
}
