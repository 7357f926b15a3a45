# Synthetic data. About 120 people join, and 30 of the 32 covariates bear on neither joining nor the outcome.
title: Thirty useless covariates
population:
  size: 20000
  columns:
    x1: normal(0, 1)
    x2: normal(0, 1)
    z1..z30: normal(0, 1)
    y: 1 + x1 + x2 + normal(0, 1)
    chance: logistic(-5.2 + 0.3 * x1 + 0.3 * x2)
outcomes: [y]
replicates: 2000
seed: 1
sampling: {design: poisson, probability: chance}
estimators:
  - name: all
    model: &all x1 + x2 + z1..z30
  - name: all, leverage
    model: *all
    variance: leverage
  - name: select
    model: *all
    select: true
  - name: soft on z
    model: *all
    soft: z1..z30
  - name: softer on z
    model: *all
    soft: z1..z30
    soft-penalty: 100
  # Like select, this one is not told which covariates matter.
  - name: soft on all
    model: *all
    soft: [x1, x2, z1..z30]
  - name: x1 and x2 alone
    model: x1 + x2
