origin: >-
  The curves come from the result files that the authors published at github.com/avishaiwa/SVLS, commit ac71048. The
  statements are from section 5.2.

curves:
  - series: "GE, APGL"
    panel: "τ = 0.1"
    source: authors' data
    x: [2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 14, 16, 18, 20]
    y: [0.861, 0.628, 0.409, 0.262, 0.182, 0.152, 0.133, 0.120, 0.0933, 0.0816, 0.0750, 0.0691, 0.0614, 0.0567]
  - series: "GE, APGL"
    panel: "τ = 0.01"
    source: authors' data
    x: [2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 14, 16, 18, 20]
    y: [0.782, 0.483, 0.206, 0.0354, 0.0227, 0.0170, 0.0162, 0.0149, 0.0120, 0.00824, 0.00780, 0.00718, 0.00665, 0.00560]
  - series: "GE, APGL"
    panel: "τ = 0.001"
    source: authors' data
    x: [2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 14, 16, 18, 20]
    y: [0.765, 0.400, 0.190, 0.00374, 0.00300, 0.00200, 0.00177, 0.00150, 0.00116, 0.000802, 0.000740, 0.000612,
          0.000571, 0.000514]
  - series: "GRC, SVLS"
    panel: "τ = 0.1"
    source: authors' data
    x: [2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 14, 16, 18, 20]
    y: [0.936, 0.383, 0.287, 0.166, 0.109, 0.0819, 0.0700, 0.0615, 0.0591, 0.0527, 0.0466, 0.0414, 0.0399, 0.0345]
  - series: "GRC, SVLS"
    panel: "τ = 0.01"
    source: authors' data
    x: [2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 14, 16, 18, 20]
    y: [0.917, 0.0760, 0.0196, 0.0135, 0.00933, 0.00826, 0.00701, 0.00635, 0.00590, 0.00513, 0.00458, 0.00425, 0.00369,
          0.00372]
  - series: "GRC, SVLS"
    panel: "τ = 0.001"
    source: authors' data
    x: [2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 14, 16, 18, 20]
    y: [0.903, 0.00351, 0.00163, 0.00119, 0.000928, 0.000825, 0.000681, 0.000648, 0.000619, 0.000513, 0.000464, 0.000421,
      0.000386, 0.000361]

claims:
  grc_better:
    text: Rows and columns beat dense measurements at every level of noise (GRC's error over GE's at the worst level,
      for k ≥ 3)
    kind: paper
    source: statement
    tolerance: {below: 1}
  ge_0.1:
    text: Our error with dense measurements (GE) over the authors', at τ = 0.1 (geometric mean over k ≥ 6)
    kind: paper
    published: 1
    source: authors' data
    tolerance: {relative: 0.15}
  ge_0.01:
    text: Our error with dense measurements (GE) over the authors', at τ = 0.01 (geometric mean over k ≥ 6)
    kind: paper
    published: 1
    source: authors' data
    tolerance: {relative: 0.15}
  ge_0.001:
    text: Our error with dense measurements (GE) over the authors', at τ = 0.001 (geometric mean over k ≥ 6)
    kind: paper
    published: 1
    source: authors' data
    tolerance: {relative: 0.15}
  grc_0.1:
    text: Our error with rows and columns (GRC) over the authors', at τ = 0.1 (geometric mean over k ≥ 6)
    kind: paper
    published: 1
    source: authors' data
    tolerance: {relative: 0.15}
    tested_by: [one_block_0.1]
    cause: &one_block >-
      The published errors lie below the Cramér-Rao bound of the set-up as stated, so no unbiased estimator reaches
      them. With noise on the measured columns alone, and the basis taken from them, we get the published values. We
      cannot know that the authors ran that set-up.
  grc_0.01:
    text: Our error with rows and columns (GRC) over the authors', at τ = 0.01 (geometric mean over k ≥ 6)
    kind: paper
    published: 1
    source: authors' data
    tolerance: {relative: 0.15}
    tested_by: [one_block_0.01]
    cause: *one_block
  grc_0.001:
    text: Our error with rows and columns (GRC) over the authors', at τ = 0.001 (geometric mean over k ≥ 6)
    kind: paper
    published: 1
    source: authors' data
    tolerance: {relative: 0.15}
    tested_by: [one_block_0.001]
    cause: *one_block
  decay:
    text: With rows and columns the error falls as 1/√k (its exponent in k, for k ≥ 10)
    kind: paper
    published: -0.5
    source: statement
    tolerance: {absolute: 0.1}
    revised: >-
      We first tested each of three noise levels, and now pool them. After a run we also narrowed the tolerance from
      0.2, which could not tell a square root from a power of two thirds, to that of the square root in Figure 4.
    tested_by: [decay_in_spare]
    cause: >-
      The error falls faster than the paper says, and so it does in the authors' own curves. Here k is not far above the
      rank, and the error follows the number of spare rows, k − r − 1. Theorem 3 starts only at k = 40.
  decay_in_spare:
    text: The same exponent in k − r − 1, which sets the variance of a least-squares fit
    kind: follow-up
    published: -0.5
    source: derived
    tolerance: {absolute: 0.1}
    revised: &tests_a_cause >-
      It was added to test the cause of a difference, and has the tolerance of the claim that differs.
  one_block_0.1:
    text: GRC at τ = 0.1 with noise on one block, our errors over the saved ones
    kind: follow-up
    published: 1
    source: authors' data
    tolerance: {relative: 0.15}
    revised: *tests_a_cause
  one_block_0.01:
    text: GRC at τ = 0.01 with noise on one block, our errors over the saved ones
    kind: follow-up
    published: 1
    source: authors' data
    tolerance: {relative: 0.15}
    revised: *tests_a_cause
  one_block_0.001:
    text: GRC at τ = 0.001 with noise on one block, our errors over the saved ones
    kind: follow-up
    published: 1
    source: authors' data
    tolerance: {relative: 0.15}
    revised: *tests_a_cause

results:
  Figure 3:
    subject: Do combinations of rows and columns measure better than combinations of all entries?
    main: [grc_better]
    others: [ge_0.1, ge_0.01, ge_0.001, grc_0.1, grc_0.01, grc_0.001, decay]
    finding: >-
      Gaussian rows and columns beat dense Gaussian measurements, but our errors are {svls_fig3.grc_0.01} times the
      published ones, which we get if only the columns carry noise. They fall as k to the power {svls_fig3.decay}, where
      the paper says −0.5.

answers:
  one_block:
    text: >-
      Yes. Our errors are then {svls_fig3.one_block_0.01} times the published ones. We cannot know whether the authors
      ran this set-up.
    rests_on: [svls_fig3.one_block_0.1, svls_fig3.one_block_0.001]
  descent:
    text: >-
      No. The descent comes near the bound, and the published errors lie below the bound.
    rests_on: [svls_fig3.grc_0.1, svls_fig3.grc_0.01, svls_fig3.grc_0.001]

findings:
  - kind: holds
    text: >-
      Gaussian combinations of rows and columns beat dense Gaussian measurements, even with our larger errors: the ratio
      of the errors is {svls_fig3.grc_better} at the noise level where it is greatest. The error is linear in the noise,
      grows as the rank to the power {svls_fig4.sqrt_rank}, and does not depend on the size.
    rests_on: [svls_fig4.linear, svls_scaling_n.flat_0.01, svls_scaling_n.flat_0.1]
  - kind: differs
    text: >-
      The errors of SVLS in Figures 3 and 4 lie below the Cramér-Rao bound of the stated set-up. We get
      {svls_fig3.grc_0.01} times those of Figure 3, and at rank 2 the slope {svls_fig4.slope_r2} against the printed
      0.145. With noise on the measured columns alone we get {svls_fig3.one_block_0.01} times and
      {svls_fig4.one_block_r2}, so the figures are consistent with that set-up. A later run of the authors agrees with
      ours. Cite the trends rather than these values.
    rests_on: [svls_fig4.rerun_r2, svls_fig4.rerun_r8]
  - kind: differs
    text: >-
      In Figure 3 the error falls as k to the power {svls_fig3.decay}, where the text says −0.5. The authors' own curves
      fall faster than their text says too.
  - kind: omitted
    text: >-
      The dense Gaussian weights have variance 1/n², and APGL's final weight is ten times the noise's deviation. The
      authors' call of SVT divides its step by √2. OptSpace fails at rank 20 in Table 1 because it guesses the rank; if
      it is told the rank, it beats SVLS there.
    rests_on: [svls_fig3.ge_0.01, svls_table1.row5_optspace_median]
