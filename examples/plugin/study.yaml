# Synthetic data. The example's entropy and link beside built-in ones.
title: Example plugin
population:
  size: 10000
  columns:
    x: normal(0, 1)
    y: 1 + x + 0.3 * x^2 + normal(0, 1)
    chance: logistic(-3 + 0.6 * x)
outcomes: [y]
replicates: 200
seed: 1
sampling: {design: poisson, probability: chance}
estimators:
  - name: one step
    model: x
    entropy: [jeffreys, kl, el]
  - name: propensity
    propensity: x
    link: [loglog, logit]
