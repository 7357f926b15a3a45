# Synthetic data. The totals come from a probability survey of 1,000, which is drawn anew in each replicate.
# Intervals that take those totals as known are far too short.
title: Totals from a reference survey
population:
  size: 20000
  columns:
    x1: normal(0, 1)
    x2: normal(0, 1)
    region: categorical(north = 5, centre = 3, south = 2)
    distance: abs(x2)
    square: x2^2
    y: 1 + x1 + 0.5 * square + normal(0, 1)
    chance: logistic(-3.5 + 0.5 * x1 + 0.6 * distance)
outcomes: [y]
replicates: 2000
seed: 1
sampling: {design: poisson, probability: chance}
reference: {design: stratified, strata: [region], allocation: proportional, size: 1000}
estimators:
  - name: one step
    model: x1 + square
  - name: two steps, both right
    propensity: x1 + distance
    model: x1 + square
  - name: two steps, propensity right
    propensity: x1 + distance
    model: x1 + x2
  - name: totals taken as known
    propensity: x1 + distance
    model: x1 + square
    reference-variance: ignore
