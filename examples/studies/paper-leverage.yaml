# The design of paper.yaml, with enough replicates to tell the variance estimates apart. It takes the same --population.
title: Variance estimates for empirical likelihood under oracle weights
factors: [REGION1, SEX, AgeGroup]
outcomes: [Hemo, OralExam]
replicates: 20000
seed: 1
sampling:
  design: stratified
  strata: [REGION1, AgeGroup, SEX]
  size: 5
  small-strata:
    up-to: 15
    one-in: 3
estimators:
  - name: el
    base-weight: oracle
    method: debiased
    model: AgeGroup + SEX + HT + WT + Waist + Alcohol + SysBP + DiaBP + FBS + Creatinine
    entropy: el
    variance: [linearized, leverage]
