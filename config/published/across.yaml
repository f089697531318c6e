# Published values and tolerances. Never change one to get a verdict. A claim that was set or changed after a run
# says why under `revised`. docs/report.md explains `kind` and `results`.
name: "Across the papers"
citation: >-
  The baselines that the four papers compare with, and all solvers side by side.
summary: >-
  These three experiments belong to no single paper. One helps you to choose a solver for your own data, and one sets
  ours beside the best published ones. The third checks that the rivals which we wrote are as strong as the published ones.
experiments:
  baselines:
    origin: >-
      SVT: Cai, Candès and Shen, Tables 5.1 and 5.3 of the preprint. OptSpace: Keshavan and Oh, arXiv
      0910.5260, Tables 1, 2 and 4. APGL: Plan's thesis, section 5.4. ALM: Candès, Li, Ma and Wright, Table 1.
    curves:
      - series: "Baseline"
        panel: "SVT, error"
        source: printed
        x: [0, 1, 2, 3, 4, 5]
        y: [0.000164, 0.0078, 0.072, 0.52, 0.000159, 0.000173]
      - series: "Baseline"
        panel: "SVT, iterations"
        source: printed
        x: [0, 1, 2, 3, 4, 5]
        y: [117, 51, 19, 3, 114, 123]
      - series: "Baseline"
        panel: "OptSpace"
        source: printed
        x: [0, 1, 2]
        y: [0.00447, 0.045, 0.486]
      - series: "Baseline"
        panel: "APGL"
        source: printed
        x: [0, 1, 2, 3]
        y: [0.99, 0.61, 0.34, 0.24]
    claims:
      svt_1000_10_0:
        text: SVT, error at n = 1000, r = 10, noise ratio 0
        kind: baseline
        published: 0.000164
        source: printed
        tolerance: {relative: 0.15}
      svt_1000_10_0_iterations:
        text: SVT, iterations at n = 1000, r = 10, noise ratio 0
        kind: baseline
        published: 117
        source: printed
        tolerance: {relative: 0.1, absolute: 1}
        revised: &median >-
          We first judged the mean by Student's interval, which does not suit whole numbers. It is now the median.
      svt_1000_10_0.01:
        text: SVT, error at n = 1000, r = 10, noise ratio 0.01
        kind: baseline
        published: 0.0078
        source: printed
        tolerance: {relative: 0.15}
      svt_1000_10_0.01_iterations:
        text: SVT, iterations at n = 1000, r = 10, noise ratio 0.01
        kind: baseline
        published: 51
        source: printed
        tolerance: {relative: 0.1, absolute: 1}
        revised: *median
      svt_1000_10_0.1:
        text: SVT, error at n = 1000, r = 10, noise ratio 0.1
        kind: baseline
        published: 0.072
        source: printed
        tolerance: {relative: 0.15}
      svt_1000_10_0.1_iterations:
        text: SVT, iterations at n = 1000, r = 10, noise ratio 0.1
        kind: baseline
        published: 19
        source: printed
        tolerance: {relative: 0.1, absolute: 1}
        revised: *median
      svt_1000_10_1:
        text: SVT, error at n = 1000, r = 10, noise ratio 1
        kind: baseline
        published: 0.52
        source: printed
        tolerance: {relative: 0.15}
      svt_1000_10_1_iterations:
        text: SVT, iterations at n = 1000, r = 10, noise ratio 1
        kind: baseline
        published: 3
        source: printed
        tolerance: {relative: 0.1, absolute: 1}
        revised: *median
      svt_1000_50_0:
        text: SVT, error at n = 1000, r = 50, noise ratio 0
        kind: baseline
        published: 0.000159
        source: printed
        tolerance: {relative: 0.15}
      svt_1000_50_0_iterations:
        text: SVT, iterations at n = 1000, r = 50, noise ratio 0
        kind: baseline
        published: 114
        source: printed
        tolerance: {relative: 0.1, absolute: 1}
        revised: *median
      svt_5000_10_0:
        text: SVT, error at n = 5000, r = 10, noise ratio 0
        kind: baseline
        published: 0.000173
        source: printed
        tolerance: {relative: 0.15}
      svt_5000_10_0_iterations:
        text: SVT, iterations at n = 5000, r = 10, noise ratio 0
        kind: baseline
        published: 123
        source: printed
        tolerance: {relative: 0.1, absolute: 1}
        revised: *median
      optspace_120_0.01:
        text: OptSpace, error at ε = 120, noise ratio 0.01
        kind: baseline
        published: 0.00447
        source: printed
        tolerance: {relative: 0.1}
      optspace_120_0.1:
        text: OptSpace, error at ε = 120, noise ratio 0.1
        kind: baseline
        published: 0.045
        source: printed
        tolerance: {relative: 0.1}
      optspace_120_1:
        text: OptSpace, error at ε = 120, noise ratio 1
        kind: baseline
        published: 0.486
        source: printed
        tolerance: {relative: 0.1}
      optspace_120_0:
        text: OptSpace, error at ε = 120 without noise
        kind: baseline
        source: printed
        tolerance: {below: 0.0001}
      optspace_50_0:
        text: OptSpace, error at ε = 50 without noise
        kind: baseline
        source: printed
        tolerance: {below: 0.0001}
      apgl_100:
        text: APGL, RMS error at n = 100
        kind: baseline
        published: 0.99
        source: printed
        tolerance: {relative: 0.15}
      apgl_200:
        text: APGL, RMS error at n = 200
        kind: baseline
        published: 0.61
        source: printed
        tolerance: {relative: 0.15}
      apgl_500:
        text: APGL, RMS error at n = 500
        kind: baseline
        published: 0.34
        source: printed
        tolerance: {relative: 0.15}
      apgl_1000:
        text: APGL, RMS error at n = 1000
        kind: baseline
        published: 0.24
        source: printed
        tolerance: {relative: 0.15}
      alm_500_0.05:
        text: ALM, error at n = 500 with 5% corrupted
        kind: baseline
        source: printed
        tolerance: {below: 0.00001}
      alm_500_0.05_support:
        text: ALM, share of these trials with the exact rank and support
        kind: baseline
        published: 1
        source: printed
        tolerance: {absolute: 0}
      alm_500_0.1:
        text: ALM, error at n = 500 with 10% corrupted
        kind: baseline
        source: printed
        tolerance: {below: 0.00001}
      alm_500_0.1_support:
        text: ALM, share of these trials with the exact rank and support
        kind: baseline
        published: 1
        source: printed
        tolerance: {absolute: 0}
      alm_1000_0.05:
        text: ALM, error at n = 1000 with 5% corrupted
        kind: baseline
        source: printed
        tolerance: {below: 0.00001}
      alm_1000_0.05_support:
        text: ALM, share of these trials with the exact rank and support
        kind: baseline
        published: 1
        source: printed
        tolerance: {absolute: 0}
      alm_1000_0.1:
        text: ALM, error at n = 1000 with 10% corrupted
        kind: baseline
        source: printed
        tolerance: {below: 0.00001}
      alm_1000_0.1_support:
        text: ALM, share of these trials with the exact rank and support
        kind: baseline
        published: 1
        source: printed
        tolerance: {absolute: 0}

  comparison:
    origin: >-
      None: no paper ran these solvers side by side. The claims hold the library's defaults to the oracle's error,
      σ √(degrees of freedom / clean entries), which least squares reaches as the matrix grows.
    claims:
      complete:
        text: complete, told nothing, on the base problem (its error over the oracle's)
        kind: ours
        published: 1
        source: derived
        tolerance: {between: [0.9, 1.25]}
        revised: &guard >-
          It was added after the comparison had been run, so that the gate guards these solvers.
      optspace:
        text: The same for optspace
        kind: ours
        published: 1
        source: derived
        tolerance: {between: [0.9, 1.25]}
        revised: *guard
      robust:
        text: The same for robust complete with 10% outliers
        kind: ours
        published: 1
        source: derived
        tolerance: {between: [0.9, 1.25]}
        revised: *guard
      robust_30:
        text: The same for robust complete with 30% outliers
        kind: ours
        published: 1
        source: derived
        tolerance: {between: [0.9, 1.5]}
        revised: >-
          We set this goal after a prototype had met it.
      aop:
        text: The same for aop with 10% outliers
        kind: ours
        published: 1
        source: derived
        tolerance: {between: [0.9, 1.25]}
        revised: *guard

  few_entries:
    origin: >-
      The plot data of Figures 1 and 2 in Kümmerle and Mayrink Verdun, A Scalable Second Order Method for
      Ill-Conditioned Matrix Completion from Few Samples, ICML 2021, from their repository ckuemmerle/MatrixIRLS at
      commit beedb63. We show three of its nine methods, to three digits, up to 3 entries for each degree of freedom.
      At both condition numbers none of the others needs fewer entries than MatrixIRLS.
    curves:
      - series: "MatrixIRLS"
        panel: "Condition number 10"
        source: authors' data
        x: &oversampling [1.05, 1.1, 1.2, 1.3, 1.4, 1.5, 1.6, 1.7, 1.8, 1.9, 2.0, 2.1, 2.2, 2.3, 2.4, 2.5, 2.6, 2.7, 2.8, 2.9, 3.0]
        y: [0.854, 0.749, 0.495, 0.307, 0.0711, 5.23e-13, 1.69e-13, 7.03e-14, 5.23e-14, 3.12e-14, 2.26e-14, 1.84e-14,
          1.20e-14, 9.66e-15, 8.33e-15, 5.87e-15, 7.06e-15, 6.14e-15, 5.16e-15, 5.24e-15, 4.59e-15]
      - series: "R2RILS"
        panel: "Condition number 10"
        source: authors' data
        x: *oversampling
        y: [2.26, 2.5, 2.43, 2.03, 1.22, 1.24e-06, 5.21e-09, 2.41e-11, 7.36e-14, 1.15e-14, 1.15e-14, 1.01e-14,
          7.34e-15, 7.96e-15, 7.79e-15, 1.00e-14, 1.35e-14, 1.31e-14, 1.35e-14, 9.23e-15, 1.77e-14]
      - series: "LRGeomCG"
        panel: "Condition number 10"
        source: authors' data
        x: *oversampling
        y: [4.54, 5.13, 5.33, 4.98, 4.4, 4.22, 3.41, 3.12, 3.0, 2.98, 2.61, 2.37, 1.71, 1.72, 1.21, 0.764, 0.916,
          2.39e-07, 1.62e-07, 1.50e-07, 1.28e-07]
      - series: "MatrixIRLS"
        panel: "Condition number 100,000"
        source: authors' data
        x: *oversampling
        y: [0.0177, 0.0149, 0.01, 0.00287, 0.00172, 0.000628, 0.000523, 0.000375, 0.000192, 4.26e-14, 1.59e-14,
          1.38e-14, 8.83e-15, 8.03e-15, 6.59e-15, 4.86e-15, 4.85e-15, 4.04e-15, 3.52e-15, 3.58e-15, 3.40e-15]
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
        y: [0.855, 0.814, 0.407, 0.244, 0.199, 0.183, 0.158, 0.155, 0.148, 0.136, 0.136, 0.129, 0.125, 0.131, 0.142,
          0.13, 0.144, 0.142, 0.134, 0.139, 0.14]
    claims:
      condition_10:
        text: At condition number 10, most trials succeed with 1.3 entries for each degree of freedom (their share)
        kind: ours
        source: statement
        tolerance: {above: 0.5}
        revised: &prototype >-
          We chose 1.3 after a prototype had succeeded there.
      condition_100000:
        text: The same at condition number 100,000
        kind: ours
        source: statement
        tolerance: {above: 0.5}
        revised: *prototype
