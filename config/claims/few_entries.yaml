origin: >-
  The plot data of Figures 1 and 2 in Kümmerle and Mayrink Verdun, A Scalable Second Order Method for Ill-Conditioned
  Matrix Completion from Few Samples, ICML 2021, from their repository ckuemmerle/MatrixIRLS at commit beedb63. We show
  three of its nine methods, to three digits, up to 3 entries for each degree of freedom. At both condition numbers none
  of the others needs fewer entries than MatrixIRLS.

curves:
  - series: "MatrixIRLS"
    panel: "Condition number 10"
    source: authors' data
    x: &oversampling [1.05, 1.1, 1.2, 1.3, 1.4, 1.5, 1.6, 1.7, 1.8, 1.9, 2.0, 2.1, 2.2, 2.3, 2.4, 2.5, 2.6, 2.7, 2.8,
          2.9, 3.0]
    y: [0.854, 0.749, 0.495, 0.307, 0.0711, 5.23e-13, 1.69e-13, 7.03e-14, 5.23e-14, 3.12e-14, 2.26e-14, 1.84e-14,
          1.20e-14, 9.66e-15, 8.33e-15, 5.87e-15, 7.06e-15, 6.14e-15, 5.16e-15, 5.24e-15, 4.59e-15]
  - series: "R2RILS"
    panel: "Condition number 10"
    source: authors' data
    x: *oversampling
    y: [2.26, 2.5, 2.43, 2.03, 1.22, 1.24e-06, 5.21e-09, 2.41e-11, 7.36e-14, 1.15e-14, 1.15e-14, 1.01e-14, 7.34e-15,
          7.96e-15, 7.79e-15, 1.00e-14, 1.35e-14, 1.31e-14, 1.35e-14, 9.23e-15, 1.77e-14]
  - series: "LRGeomCG"
    panel: "Condition number 10"
    source: authors' data
    x: *oversampling
    y: [4.54, 5.13, 5.33, 4.98, 4.4, 4.22, 3.41, 3.12, 3.0, 2.98, 2.61, 2.37, 1.71, 1.72, 1.21, 0.764, 0.916, 2.39e-07,
          1.62e-07, 1.50e-07, 1.28e-07]
  - series: "MatrixIRLS"
    panel: "Condition number 100,000"
    source: authors' data
    x: *oversampling
    y: [0.0177, 0.0149, 0.01, 0.00287, 0.00172, 0.000628, 0.000523, 0.000375, 0.000192, 4.26e-14, 1.59e-14, 1.38e-14,
          8.83e-15, 8.03e-15, 6.59e-15, 4.86e-15, 4.85e-15, 4.04e-15, 3.52e-15, 3.58e-15, 3.40e-15]
  - series: "R2RILS"
    panel: "Condition number 100,000"
    source: authors' data
    x: *oversampling
    y: [0.0122, 0.00997, 0.00872, 0.00595, 0.00476, 0.0035, 0.00287, 0.00236, 0.00176, 0.00158, 0.00129, 0.00089,
          0.000613, 0.000628, 0.000422, 0.000308, 0.000278, 0.000193, 8.74e-05, 5.13e-05, 1.56e-05]
  - series: "LRGeomCG"
    panel: "Condition number 100,000"
    source: authors' data
    x: *oversampling
    y: [0.855, 0.814, 0.407, 0.244, 0.199, 0.183, 0.158, 0.155, 0.148, 0.136, 0.136, 0.129, 0.125, 0.131, 0.142, 0.13,
          0.144, 0.142, 0.134, 0.139, 0.14]

claims:
  condition_10:
    text: At condition number 10, most trials succeed with 1.3 entries for each degree of freedom (their share)
    kind: ours
    source: statement
    tolerance: {above: 0.5}
  condition_100000:
    text: At condition number 100,000, most trials succeed with 1.3 entries for each degree of freedom (their share)
    kind: ours
    source: statement
    tolerance: {above: 0.5}

answers:
  conclusion:
    text: >-
      Told nothing, complete recovers most of these matrices from 1.3 entries for each degree of freedom. The best
      published method is told the rank, and its authors found that it needs 1.5 or 1.9.
    rests_on: [few_entries.condition_10, few_entries.condition_100000]
