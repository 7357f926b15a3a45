# Synthetic data. With two propensity models, it is enough that one is right.
# The outcome model is wrong throughout, and only x1 + distance is a right propensity model.
title: Multiply robust estimation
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
  - name: wrong alone
    propensity: x1 + x2
    model: x1 + x2
  - name: right alone
    propensity: x1 + distance
    model: x1 + x2
  - name: wrong and right
    propensity: [x1 + x2, x1 + distance]
    model: x1 + x2
    entropy: [kl, el, sl]
