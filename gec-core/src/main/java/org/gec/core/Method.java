package org.gec.core;

/** How base weights d enter the calibration. */
public enum Method {
    /** Adds the constraint Σω·g(d) = the population's total of g(d): the paper's step two. */
    DEBIASED,
    /** Minimises the Bregman divergence from d, so ω = ρ′(g(d) + x′λ). */
    BREGMAN,
    /** Minimises Deville and Särndal's distance from d, so ω = d·ρ′(g(1) + x′λ). */
    DISTANCE
}
