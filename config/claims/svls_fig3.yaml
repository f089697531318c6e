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
    text: Rows and columns beat dense measurements at every level of noise (GRC's error over GE's at the worst level, as
      a geometric mean over k ≥ 3)
    kind: paper
    source: statement
    tolerance: {below: 1}
  grc_better_along_curve:
    text: Rows and columns beat dense measurements along most of the curve (% of the range of k from 3, at the worst
      level of noise)
    kind: paper
    source: statement
    tolerance: {above: 50}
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
    tested_by: [less_noise_0.1]
    cause: &too_little_noise >-
      The published errors lie below the Cramér-Rao bound of the set-up as stated, so no unbiased estimator reaches
      them. We get them if the noise is smaller by a factor of √2, and also if only the measured columns carry noise.
      Both set-ups are fitted, and we cannot know what the authors ran.
  grc_0.01:
    text: Our error with rows and columns (GRC) over the authors', at τ = 0.01 (geometric mean over k ≥ 6)
    kind: paper
    published: 1
    source: authors' data
    tolerance: {relative: 0.15}
    tested_by: [less_noise_0.01]
    cause: *too_little_noise
  grc_0.001:
    text: Our error with rows and columns (GRC) over the authors', at τ = 0.001 (geometric mean over k ≥ 6)
    kind: paper
    published: 1
    source: authors' data
    tolerance: {relative: 0.15}
    tested_by: [less_noise_0.001]
    cause: *too_little_noise
  decay:
    text: With rows and columns the error falls as 1/√k (its exponent in k, for k ≥ 10)
    kind: paper
    published: -0.5
    source: printed
    tolerance: {absolute: 0.1}
    tested_by: [decay_in_spare]
    cause: >-
      The error falls faster than the paper says, and so it does in the authors' own curves. Here k is not far above the
      rank, and the error follows the number of spare rows, k − r − 1. Theorem 3 starts only at k = 40.
  decay_in_spare:
    text: The exponent of GRC's error in k − r − 1, which sets the variance of a least-squares fit
    kind: follow-up
    published: -0.5
    source: derived
    tolerance: {absolute: 0.1}
  less_noise_0.1:
    text: Our GRC error over the authors' at τ = 0.1, if the noise is smaller by √2 (geometric mean over k ≥ 6)
    kind: follow-up
    published: 1
    source: authors' data
    tolerance: {relative: 0.15}
  one_block_0.1:
    text: Our GRC error over the authors' at τ = 0.1, with noise on one block (geometric mean over k ≥ 6)
    kind: follow-up
    published: 1
    source: authors' data
    tolerance: {relative: 0.15}
  less_noise_0.01:
    text: Our GRC error over the authors' at τ = 0.01, if the noise is smaller by √2 (geometric mean over k ≥ 6)
    kind: follow-up
    published: 1
    source: authors' data
    tolerance: {relative: 0.15}
  one_block_0.01:
    text: Our GRC error over the authors' at τ = 0.01, with noise on one block (geometric mean over k ≥ 6)
    kind: follow-up
    published: 1
    source: authors' data
    tolerance: {relative: 0.15}
  less_noise_0.001:
    text: Our GRC error over the authors' at τ = 0.001, if the noise is smaller by √2 (geometric mean over k ≥ 6)
    kind: follow-up
    published: 1
    source: authors' data
    tolerance: {relative: 0.15}
  one_block_0.001:
    text: Our GRC error over the authors' at τ = 0.001, with noise on one block (geometric mean over k ≥ 6)
    kind: follow-up
    published: 1
    source: authors' data
    tolerance: {relative: 0.15}
  less_noise_few_rows:
    text: Our GRC error over the authors' at k = 4 and 5, if the noise is smaller by √2 (geometric mean)
    kind: follow-up
    published: 1
    source: authors' data
    tolerance: {relative: 0.15}
    cause: >-
      With so few rows, rare large errors decide a mean, and the authors' means are of five trials.
  one_block_few_rows:
    text: Our GRC error over the authors' at k = 4 and 5, with noise on one block (geometric mean)
    kind: follow-up
    published: 1
    source: authors' data
    tolerance: {relative: 0.15}
    cause: >-
      With so few rows, rare large errors decide a mean, and the authors' means are of five trials.

results:
  Figure 3:
    subject: Do combinations of rows and columns measure better than combinations of all entries?
    conclusion: [grc_better, grc_better_along_curve]
    numbers: [ge_0.1, ge_0.01, ge_0.001, grc_0.1, grc_0.01, grc_0.001, decay]
    caveat: >-
      We leave out k = 2, where the dense measurements win in the authors' data too, and compare the numbers from k = 6.
      The dense set-up follows the authors' scripts.
    finding: >-
      Gaussian rows and columns beat dense Gaussian measurements. But our errors are {svls_fig3.grc_0.01} times the
      published ones, which fit noise that is smaller by √2, a factor that we fitted. They fall as k to the power
      {svls_fig3.decay}, where the paper says −0.5.

answers:
  one_block:
    text: >-
      Yes, both variants would. From k = 6 our errors are {svls_fig3.less_noise_0.01} times the published ones with the
      smaller noise, and {svls_fig3.one_block_0.01} times with noise on one block. At k = 4 and 5 these ratios are
      {svls_fig3.less_noise_few_rows} and {svls_fig3.one_block_few_rows}.
    rests_on: [svls_fig3.less_noise_0.1, svls_fig3.less_noise_0.001, svls_fig3.one_block_0.1, svls_fig3.one_block_0.001]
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
      0.145. With noise that is smaller by √2 we get {svls_fig3.less_noise_0.01} times and {svls_fig4.less_noise_r2}.
      Noise on the measured columns alone fits both figures too, but not the figure on SVLS_P. Both set-ups are fitted.
      A later run of the authors agrees with ours, so cite the trends rather than these values.
    rests_on: [svls_fig4.rerun_r2, svls_fig4.rerun_r8, svls_fig3.one_block_0.01, svls_fig4.one_block_r2,
      svls_projection.one_block]
  - kind: differs
    text: >-
      In Figure 3 the error falls as k to the power {svls_fig3.decay}, where the text says −0.5. The authors' own curves
      fall faster than their text says too.
  - kind: omitted
    text: >-
      The dense Gaussian weights have variance 1/n², and APGL's final weight is ten times the noise's deviation. The
      authors' call of SVT divides its step by √2. OptSpace fails at rank 20 in Table 1 because it guesses the rank; if
      it is told the rank, it beats SVLS there.
    rests_on: [svls_fig3.ge_0.01, svls_table1.row5_told_optspace]
