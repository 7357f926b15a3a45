package org.gec.core.internal.solver;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/** The user's limits on the final weights. A limit that was not set is infinite. */
public final class Bounds {
    /** No limits. */
    public static final Bounds NONE = new Bounds(Map.of(), row -> 1);

    /** The four limits. */
    public enum Limit {
        MAX_WEIGHT,
        MAX_RATIO,
        MIN_WEIGHT,
        MIN_RATIO;

        /** Returns whether it limits from above. */
        public boolean isUpper() {
            return this == MAX_WEIGHT || this == MAX_RATIO;
        }

        /** Returns its value when it is not set. */
        public double absent() {
            return isUpper() ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        }
    }

    private final double minWeight;
    private final double maxWeight;
    private final double minRatio;
    private final double maxRatio;
    private final IntToDoubleFunction base;

    /** Makes limits whose ratios refer to these positive base weights. */
    public Bounds(Map<Limit, Double> limits, IntToDoubleFunction base) {
        minWeight = limits.getOrDefault(Limit.MIN_WEIGHT, Double.NEGATIVE_INFINITY);
        maxWeight = limits.getOrDefault(Limit.MAX_WEIGHT, Double.POSITIVE_INFINITY);
        minRatio = limits.getOrDefault(Limit.MIN_RATIO, Double.NEGATIVE_INFINITY);
        maxRatio = limits.getOrDefault(Limit.MAX_RATIO, Double.POSITIVE_INFINITY);
        this.base = base;
    }

    /** Returns these limits with one changed. */
    public Bounds with(Limit limit, double value) {
        Map<Limit, Double> limits = new HashMap<>();
        for (Limit each : Limit.values()) {
            limits.put(each, each == limit ? value : get(each));
        }
        return new Bounds(limits, base);
    }

    /** Returns one limit. */
    public double get(Limit limit) {
        return switch (limit) {
            case MIN_WEIGHT -> minWeight;
            case MAX_WEIGHT -> maxWeight;
            case MIN_RATIO -> minRatio;
            case MAX_RATIO -> maxRatio;
        };
    }

    /** Returns the limits that are set. */
    public List<Limit> set() {
        return Arrays.stream(Limit.values())
                .filter(limit -> Double.isFinite(get(limit)))
                .toList();
    }

    /** Returns whether any limit is set. */
    public boolean any() {
        return hasRatios() || Double.isFinite(minWeight) || Double.isFinite(maxWeight);
    }

    /** Returns whether the limits may differ from row to row. */
    public boolean hasRatios() {
        return Double.isFinite(minRatio) || Double.isFinite(maxRatio);
    }

    /** Returns a row's least weight. */
    public double lower(int row) {
        return Math.max(minWeight, minRatio * base.applyAsDouble(row));
    }

    /** Returns a row's greatest weight. */
    public double upper(int row) {
        return Math.min(maxWeight, maxRatio * base.applyAsDouble(row));
    }
}
