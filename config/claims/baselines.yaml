origin: >-
  SVT: Cai, Candès and Shen, Tables 5.1 and 5.3 of the preprint. OptSpace: Keshavan and Oh, arXiv 0910.5260, Tables 1, 2
  and 4. APGL: Plan's thesis, section 5.4. ALM: Candès, Li, Ma and Wright, Table 1.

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

answers:
  conclusion:
    text: >-
      None of the four differs from the numbers in its own literature.
    rests_on: [baselines.svt_1000_10_0, baselines.svt_1000_10_0.1, baselines.svt_1000_10_0_iterations,
          baselines.optspace_120_0.1, baselines.optspace_120_0, baselines.apgl_500, baselines.alm_500_0.1_support]

findings:
  - kind: holds
    text: >-
      None of SVT, OptSpace, APGL and ALM differs from the numbers in its own literature. SVT, for one, takes
      {baselines.svt_1000_10_0_iterations} iterations where its paper has 117.
    rests_on: [baselines.svt_1000_10_0, baselines.optspace_120_0.1, baselines.apgl_500, baselines.alm_500_0.1_support]
