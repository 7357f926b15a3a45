package com.example.gec;

import org.gec.api.Entropy;
import org.gec.api.Interval;

/** G(ω) = (ω − 1) log ω, the sum of the two Kullback–Leibler divergences. Its ρ′ has no elementary form. */
public final class Jeffreys implements Entropy {
    @Override
    public String id() {
        return "jeffreys";
    }

    @Override
    public String description() {
        return "Symmetrised Kullback-Leibler";
    }

    @Override
    public Interval weightDomain() {
        return Interval.above(0);
    }

    @Override
    public double value(double weight) {
        return (weight - 1) * Math.log(weight);
    }
}
