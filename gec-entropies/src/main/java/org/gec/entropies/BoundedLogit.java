package org.gec.entropies;

import java.util.List;
import org.gec.api.Entropy;
import org.gec.api.Interval;
import org.gec.api.Parameter;
import org.gec.api.Parameters;

/** Deville and Särndal's logit distance for L &lt; 1 &lt; U: G(ω) = [(ω − L) log((ω − L)/(1 − L)) + (U − ω) log((U −
 * ω)/(U − 1))]/A, with A = (U − L)/((1 − L)(U − 1)). Then ρ′ is a logistic curve from L to U with ρ′(0) = ρ″(0) = 1. */
public final class BoundedLogit implements Entropy {
    private final double lower;
    private final double upper;
    private final double rate;
    private final double shift;

    /** Makes the instance that the catalogue lists. */
    public BoundedLogit() {
        this(0, 2);
    }

    private BoundedLogit(double lower, double upper) {
        this.lower = lower;
        this.upper = upper;
        rate = (upper - lower) / ((1 - lower) * (upper - 1));
        shift = Math.log((1 - lower) / (upper - 1));
    }

    @Override
    public String id() {
        return "bounded-logit";
    }

    @Override
    public String description() {
        return "Logit distance: bounds the ratios to base weights under method distance";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                Parameter.required("lower", "the least ratio, below 1"),
                Parameter.required("upper", "the greatest ratio, above 1"));
    }

    @Override
    public Entropy withParameters(Parameters parameters) {
        double least = parameters.number("lower");
        double greatest = parameters.number("upper");
        if (least >= 1 || greatest <= 1) {
            throw new IllegalArgumentException("lower must be below 1 and upper above 1, not "
                    + parameters.text("lower") + " and " + parameters.text("upper"));
        }
        return new BoundedLogit(least, greatest);
    }

    @Override
    public Interval weightDomain() {
        return new Interval(lower, upper);
    }

    @Override
    public double value(double weight) {
        return (term(weight - lower, 1 - lower, weight - 1) + term(upper - weight, upper - 1, 1 - weight)) / rate;
    }

    @Override
    public double dual(double weight) {
        return (Math.log((weight - lower) / (upper - weight)) - shift) / rate;
    }

    @Override
    public Interval dualDomain() {
        return Interval.ALL;
    }

    @Override
    public double conjugate(double dual) {
        return lower * dual + (upper - lower) * (softPlus(rate * dual + shift) - softPlus(shift)) / rate;
    }

    @Override
    public double weight(double dual) {
        double logOdds = rate * dual + shift;
        double odds = Math.exp(-Math.abs(logOdds));
        return fromNearerBound(logOdds, (upper - lower) * odds / (1 + odds));
    }

    @Override
    public double weightSlope(double dual) {
        double odds = Math.exp(-Math.abs(rate * dual + shift));
        return rate * (upper - lower) * odds / ((1 + odds) * (1 + odds));
    }

    @Override
    public void weightsAndSlopes(double[] duals, double[] weights, double[] slopes, int count) {
        for (int i = 0; i < count; i++) {
            double logOdds = rate * duals[i] + shift;
            double odds = Math.exp(-Math.abs(logOdds));
            double share = 1 / (1 + odds);
            double gap = (upper - lower) * odds * share;
            weights[i] = fromNearerBound(logOdds, gap);
            slopes[i] = rate * gap * share;
        }
    }

    /** Returns a log(a/b), given a − b too: with a distant bound the ratio is so near 1 that it loses the weight. */
    private static double term(double a, double b, double difference) {
        return a * (a > b / 2 ? Math.log1p(difference / b) : Math.log(a / b));
    }

    private double fromNearerBound(double logOdds, double gap) {
        return logOdds < 0 ? lower + gap : upper - gap;
    }

    /** Returns log(1 + exp x) without overflow. */
    private static double softPlus(double x) {
        return Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));
    }
}
