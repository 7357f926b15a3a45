# Synthetic data. Two-step calibration is nearly unbiased if either of its models is right.
# Joining depends on x1 and |x2|, and the outcome on x1 and x2 squared. A wrong model is linear in x2.
# The entropy skl keeps each weight above 1, as an inverse probability is.
title: Double robustness
population:
  size: 20000
  columns:
    x1: normal(0, 1)
    x2: normal(0, 1)
    distance: abs(x2)
    square: x2^2
    y: 1 + x1 + 0.5 * square + normal(0, 1)
    chance: logistic(-3.5 + 0.5 * x1 + 0.6 * distance)
outcomes: [y]
replicates: 2000
seed: 1
sampling: {design: poisson, probability: chance}
estimators:
  - name: unweighted
    model: "1"
  - name: both right
    propensity: x1 + distance
    model: x1 + square
    entropy: skl
  - name: propensity right
    propensity: x1 + distance
    model: x1 + x2
    entropy: skl
  - name: outcome right
    propensity: x1 + x2
    model: x1 + square
    entropy: skl
  - name: both wrong
    propensity: x1 + x2
    model: x1 + x2
    entropy: skl
