# Published values and tolerances. Never change one to get a verdict. A claim that was set or changed after a run
# says why under `revised`. docs/report.md explains `kind` and `results`.
name: "Wagner and Zuk: SVLS"
citation: >-
  A. Wagner and O. Zuk, "Low-Rank Matrix Recovery from Row-and-Column Affine Measurements", ICML 2015.
question: >-
  Wagner and Zuk's method, SVLS, rebuilds it from a few whole rows and columns, where its rivals SVT and OptSpace take
  scattered entries.
summary: >-
  Most methods rebuild a matrix from entries at random places. This paper measures whole rows and columns instead, or
  random combinations of them. Its algorithm, SVLS, takes the column space from a singular value decomposition of the
  measured columns, and fits the measured rows within that space by least squares. It needs no iteration.
terms:
  OptSpace, SVT and APGL: >-
    The paper's rivals. OptSpace fits a matrix of a given rank to the entries. SVT and APGL look for a fit whose
    singular values have a small sum.
  Degrees of freedom: >-
    The number of values that it takes to write down a matrix. An n × n matrix of rank r has r(2n − r), and no method
    can do with fewer measurements.
  Elbow rule: >-
    It estimates the rank as the place of the largest ratio between one singular value and the next.
  Cramér-Rao bound: >-
    The least mean squared error that any unbiased estimator can have on the given noisy measurements.
experiments:
  svls_fig1:
    origin: >-
      The rates come from the result files that the authors published at github.com/avishaiwa/SVLS, commit
      ac71048. The counts of entries are from section 5.1. The later run is theirs of 20 May 2015.
    curves:
      - series: "SVLS"
        source: authors' data
        x: [0.0133, 0.0267, 0.0400, 0.0533, 0.0667, 0.0800, 0.0933, 0.1067, 0.1200, 0.1333, 0.1467, 0.1600, 0.1733, 0.1867, 0.2000, 0.2133, 0.2267, 0.2400, 0.2533, 0.2667, 0.2800, 0.2933, 0.3067, 0.3200, 0.3333, 0.3467, 0.3600, 0.3733, 0.3867, 0.4000]
        y: [0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1]
      - series: "OptSpace"
        source: authors' data
        x: [0.0133, 0.0267, 0.0400, 0.0533, 0.0667, 0.0800, 0.0933, 0.1067, 0.1200, 0.1333, 0.1467, 0.1600, 0.1733, 0.1867, 0.2000, 0.2133, 0.2267, 0.2400, 0.2533, 0.2667, 0.2800, 0.2933, 0.3067, 0.3200, 0.3333, 0.3467, 0.3600, 0.3733, 0.3867, 0.4000]
        y: [0, 0, 0, 0, 0, 0, 0.24, 0.60, 0.88, 0.94, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1]
      - series: "SVT"
        source: authors' data
        x: [0.0133, 0.0267, 0.0400, 0.0533, 0.0667, 0.0800, 0.0933, 0.1067, 0.1200, 0.1333, 0.1467, 0.1600, 0.1733, 0.1867, 0.2000, 0.2133, 0.2267, 0.2400, 0.2533, 0.2667, 0.2800, 0.2933, 0.3067, 0.3200, 0.3333, 0.3467, 0.3600, 0.3733, 0.3867, 0.4000]
        y: [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0.08, 0.18, 0.30, 0.54, 0.62, 0.84, 0.92, 0.96, 0.98, 0.98, 0.98, 0.98, 0.98, 1, 1]
    claims:
      least_entries:
        text: The least k from which SVLS always succeeds, with the rank of the measured columns
        kind: paper
        published: 3
        source: printed
        tolerance: {absolute: 0}
        revised: >-
          The text's number was first tested with the true rank, which the paper does not assume.
      rivals_need_more:
        text: Both rivals need more entries to succeed 9 times in 10 (the lesser number, for each degree of freedom)
        kind: paper
        source: statement
        tolerance: {above: 1}
        revised: &conclusion >-
          It was added after a run, because no claim tested this part of the paper's conclusion.
      known_rank:
        text: The least k from which recovery always succeeds, with the rank known
        kind: follow-up
        published: 3
        source: printed
        tolerance: {absolute: 0}
      estimated_rank:
        text: The least k from which SVLS always succeeds, with the elbow rule
        kind: paper
        published: 4
        source: authors' data
        tolerance: {absolute: 0}
      optspace_half:
        text: The 2k/n at which OptSpace succeeds half the time
        kind: paper
        published: 0.103
        source: authors' data
        tolerance: {absolute: 0.03}
      svt_half:
        text: The 2k/n at which SVT succeeds half the time
        kind: paper
        published: 0.251
        source: authors' data
        tolerance: {absolute: 0.03}
      optspace_most:
        text: Entries that OptSpace needs to succeed 9 times in 10, for each degree of freedom
        kind: paper
        published: 3
        source: printed
        tolerance: {relative: 0.25}
      svt_most:
        text: Entries that SVT needs to succeed 9 times in 10, for each degree of freedom
        kind: paper
        published: 8
        source: printed
        tolerance: {relative: 0.25}
      true_rank_half:
        text: The 2k/n at which OptSpace succeeds half the time if it is told the rank
        kind: follow-up
        published: 0.103
        source: authors' data
        tolerance: {absolute: 0.03}
        revised: &tests_a_cause >-
          It was added to test the cause of a difference, and has the tolerance of the claim that differs.
      true_rank_most:
        text: Entries that OptSpace needs to succeed 9 times in 10 if it is told the rank, for each degree of freedom
        kind: follow-up
        published: 3
        source: printed
        tolerance: {relative: 0.25}
        revised: *tests_a_cause
      optspace_rerun:
        text: The 2k/n at which OptSpace succeeds half the time, against the authors' later run
        kind: follow-up
        published: 0.124
        source: authors' data
        tolerance: {absolute: 0.03}
        revised: &later_run >-
          It was added once the difference was known, and has the tolerance of the claim that differs.
    results:
      Figure 1:
        main: [least_entries, rivals_need_more]
        others: [estimated_rank, optspace_half, optspace_most, svt_half, svt_most]

  svls_fig2:
    origin: >-
      The medians (hollow markers) and quartiles (black bars) come from the result files that the authors published at
      github.com/avishaiwa/SVLS, commit ac71048. None are available for the caption's setting.
    curves:
      - series: "SVLS"
        panel: "A: n = 100, r = 5"
        source: authors' data
        x: [8, 10, 12, 14, 16]
        y: [0.258, 0.179, 0.146, 0.130, 0.109]
        lower_quartile: [0.226, 0.158, 0.133, 0.118, 0.102]
        upper_quartile: [0.315, 0.224, 0.164, 0.146, 0.120]
      - series: "OptSpace"
        panel: "A: n = 100, r = 5"
        source: authors' data
        x: [8, 10, 12, 14, 16]
        y: [0.561, 0.410, 0.241, 0.153, 0.111]
        lower_quartile: [0.443, 0.256, 0.148, 0.121, 0.102]
        upper_quartile: [0.718, 0.762, 0.527, 0.236, 0.142]
      - series: "SVT"
        panel: "A: n = 100, r = 5"
        source: authors' data
        x: [8, 10, 12, 14, 16]
        y: [0.871, 0.841, 0.865, 0.762, 0.743]
        lower_quartile: [0.854, 0.827, 0.829, 0.741, 0.715]
        upper_quartile: [0.905, 0.890, 0.884, 0.792, 0.763]
      - series: "SVLS"
        panel: "B: n = 150, r = 3"
        source: authors' data
        x: [8, 10, 12, 14, 16]
        y: [0.315, 0.243, 0.214, 0.194, 0.175]
        lower_quartile: [0.272, 0.225, 0.193, 0.177, 0.160]
        upper_quartile: [0.380, 0.269, 0.242, 0.216, 0.194]
      - series: "OptSpace"
        panel: "B: n = 150, r = 3"
        source: authors' data
        x: [8, 10, 12, 14, 16]
        y: [0.409, 0.272, 0.229, 0.196, 0.172]
        lower_quartile: [0.320, 0.226, 0.196, 0.178, 0.159]
        upper_quartile: [0.681, 0.478, 0.339, 0.226, 0.188]
      - series: "SVT"
        panel: "B: n = 150, r = 3"
        source: authors' data
        x: [8, 10, 12, 14, 16]
        y: [0.926, 0.885, 0.870, 0.845, 0.819]
        lower_quartile: [0.898, 0.873, 0.842, 0.833, 0.798]
        upper_quartile: [0.936, 0.901, 0.893, 0.885, 0.842]
    claims:
      a_svls:
        text: Our median errors of SVLS over the authors' in setting A (geometric mean over k)
        kind: paper
        published: 1
        source: authors' data
        tolerance: {relative: 0.15}
      a_optspace:
        text: Our median errors of OptSpace over the authors' in setting A (geometric mean over k)
        kind: paper
        published: 1
        source: authors' data
        tolerance: {relative: 0.3}
      a_svt:
        text: Our median errors of SVT over the authors' in setting A (geometric mean over k)
        kind: paper
        published: 1
        source: authors' data
        tolerance: {relative: 0.15}
      b_svls:
        text: Our median errors of SVLS over the authors' in setting B (geometric mean over k)
        kind: follow-up
        published: 1
        source: authors' data
        tolerance: {relative: 0.15}
      b_optspace:
        text: Our median errors of OptSpace over the authors' in setting B (geometric mean over k)
        kind: follow-up
        published: 1
        source: authors' data
        tolerance: {relative: 0.3}
      b_svt:
        text: Our median errors of SVT over the authors' in setting B (geometric mean over k)
        kind: follow-up
        published: 1
        source: authors' data
        tolerance: {relative: 0.15}
      svls_never_fails:
        text: At the caption's setting SVLS fails on no instance (its greatest error)
        kind: paper
        source: statement
        tolerance: {at_most: 0.5}
        revised: >-
          It was added after a run, because no claim tested this part of the paper's conclusion. Its limit is the one
          that already marked a failure of the rivals.
      svt_fails:
        text: At the caption's setting SVT fails on every instance (its least error)
        kind: paper
        source: statement
        tolerance: {above: 0.5}
      optspace_spread:
        text: At the caption's setting OptSpace fails on more instances than SVLS, for k ≤ 12 (difference of the shares with an error above 0.5)
        kind: paper
        source: statement
        tolerance: {above: 0}
        revised: >-
          The caption speaks of failures. The ratio of interquartile ranges that we first tested cannot see fewer than
          a quarter of them.
    results:
      Figure 2:
        main: [svls_never_fails, optspace_spread, svt_fails]
        others: [a_svls, a_optspace, a_svt]

  svls_table1:
    origin: >-
      Table 1 of the paper, its caption, and the text on it in section 5.1.
    curves:
      - series: "SVLS"
        panel: "Error"
        source: printed
        x: [0, 1, 2, 3, 4, 5, 6]
        y: [0.0063, 0.064, 0.612, 0.029, 0.3, 0.081, 0.72]
      - series: "SVLS"
        panel: "Time"
        source: printed
        x: [0, 1, 2, 3, 4, 5, 6]
        y: [0.15, 0.15, 0.16, 0.12, 0.12, 0.7, 0.6]
      - series: "OptSpace"
        panel: "Error"
        source: printed
        x: [0, 1, 2, 3, 4, 5, 6]
        y: [0.004, 0.044, 0.49, 0.97, 0.98, 0.05, 0.61]
      - series: "OptSpace"
        panel: "Time"
        source: printed
        x: [0, 1, 2, 3, 4, 5, 6]
        y: [20.8, 21.7, 24.5, 25.6, 40.1, 1200, 1300]
      - series: "SVT"
        panel: "Error"
        source: printed
        x: [0, 1, 2, 3, 4, 5, 6]
        y: [0.0073, 0.05, 0.51, 0.76, 0.86, 0.069, 0.59]
      - series: "SVT"
        panel: "Time"
        source: printed
        x: [0, 1, 2, 3, 4, 5, 6]
        y: [18.7, 11, 1, 4.4, 6.5, 13, 5]
    claims:
      fastest:
        text: SVLS is faster than both rivals in every row (least ratio of CPU times)
        kind: paper
        source: statement
        tolerance: {above: 1}
        timing: true
        revised: &comparison >-
          It was added after a run. The main claims were the seven errors of SVLS, but the paper concludes from how the
          solvers compare.
      better_with_few:
        text: With few measurements, at rank 20, SVLS is the most accurate (greatest ratio of its error to a rival's)
        kind: paper
        source: statement
        tolerance: {below: 1}
        revised: *comparison
      comparable_with_many:
        text: In the other rows it is comparable (the same ratio)
        kind: paper
        source: derived
        tolerance: {at_most: 1.62}
        revised: >-
          It was added after a run, as part of the paper's conclusion. The limit is the greatest ratio that the paper
          calls comparable in its own table, 0.081 over 0.05.
      row1_svls:
        text: Error of SVLS at rank 10, noise ratio 0.01
        kind: paper
        published: 0.0063
        source: printed
        tolerance: {relative: 0.15}
      row1_optspace:
        text: Error of OptSpace at rank 10, noise ratio 0.01
        kind: paper
        published: 0.004
        source: printed
        tolerance: {relative: 0.15}
      row1_svt:
        text: Error of SVT at rank 10, noise ratio 0.01
        kind: paper
        published: 0.0073
        source: printed
        tolerance: {relative: 0.15}
      row2_svls:
        text: Error of SVLS at rank 10, noise ratio 0.1
        kind: paper
        published: 0.064
        source: printed
        tolerance: {relative: 0.15}
      row2_optspace:
        text: Error of OptSpace at rank 10, noise ratio 0.1
        kind: paper
        published: 0.044
        source: printed
        tolerance: {relative: 0.15}
      row2_svt:
        text: Error of SVT at rank 10, noise ratio 0.1
        kind: paper
        published: 0.05
        source: printed
        tolerance: {relative: 0.15}
      row3_svls:
        text: Error of SVLS at rank 10, noise ratio 1
        kind: paper
        published: 0.612
        source: printed
        tolerance: {relative: 0.15}
      row3_optspace:
        text: Error of OptSpace at rank 10, noise ratio 1
        kind: paper
        published: 0.49
        source: printed
        tolerance: {relative: 0.15}
      row3_svt:
        text: Error of SVT at rank 10, noise ratio 1
        kind: paper
        published: 0.51
        source: printed
        tolerance: {relative: 0.15}
      row4_svls:
        text: Error of SVLS at rank 20, noise ratio 0.01
        kind: paper
        published: 0.029
        source: printed
        tolerance: {relative: 0.15}
      row4_optspace:
        text: Error of OptSpace at rank 20, noise ratio 0.01
        kind: paper
        published: 0.97
        source: printed
        tolerance: {relative: 0.15}
      row4_svt:
        text: Error of SVT at rank 20, noise ratio 0.01
        kind: paper
        published: 0.76
        source: printed
        tolerance: {relative: 0.15}
        revised: &random_stop >-
          SVT first ran with its own paper's step, and diverged. It now has the authors' step and a random last step,
          which we chose after seeing its error swing.
      row5_svls:
        text: Error of SVLS at rank 20, noise ratio 0.1
        kind: paper
        published: 0.3
        source: printed
        tolerance: {relative: 0.15}
      row5_optspace:
        text: Error of OptSpace at rank 20, noise ratio 0.1
        kind: paper
        published: 0.98
        source: printed
        tolerance: {relative: 0.15}
      row5_svt:
        text: Error of SVT at rank 20, noise ratio 0.1
        kind: paper
        published: 0.86
        source: printed
        tolerance: {relative: 0.15}
        revised: *random_stop
      row6_svls:
        text: Error of SVLS at rank 50, noise ratio 0.1
        kind: paper
        published: 0.081
        source: printed
        tolerance: {relative: 0.15}
      row6_optspace:
        text: Error of OptSpace at rank 50, noise ratio 0.1
        kind: paper
        published: 0.05
        source: printed
        tolerance: {relative: 0.15}
      row6_svt:
        text: Error of SVT at rank 50, noise ratio 0.1
        kind: paper
        published: 0.069
        source: printed
        tolerance: {relative: 0.15}
      row7_svls:
        text: Error of SVLS at rank 50, noise ratio 1
        kind: paper
        published: 0.72
        source: printed
        tolerance: {relative: 0.15}
      row7_optspace:
        text: Error of OptSpace at rank 50, noise ratio 1
        kind: paper
        published: 0.61
        source: printed
        tolerance: {relative: 0.15}
      row7_svt:
        text: Error of SVT at rank 50, noise ratio 1
        kind: paper
        published: 0.59
        source: printed
        tolerance: {relative: 0.15}
      faster_than_optspace:
        text: SVLS is at least 10 times faster than OptSpace (least ratio of CPU times)
        kind: paper
        source: statement
        tolerance: {at_least: 10}
        timing: true
      faster_than_svt:
        text: SVLS is at least 10 times faster than SVT (least ratio of CPU times)
        kind: paper
        source: statement
        tolerance: {at_least: 10}
        timing: true
      row4_optspace_median:
        text: Median error of OptSpace at rank 20, noise ratio 0.01
        kind: follow-up
        published: 0.97
        source: printed
        tolerance: {relative: 0.15}
        revised: *tests_a_cause
      row5_optspace_median:
        text: Median error of OptSpace at rank 20, noise ratio 0.1
        kind: follow-up
        published: 0.98
        source: printed
        tolerance: {relative: 0.15}
        revised: *tests_a_cause
      faster_in_low_noise:
        text: SVLS is at least 10 times faster than SVT in the rows with a noise ratio below 1
        kind: follow-up
        source: statement
        tolerance: {at_least: 10}
        timing: true
        revised: *tests_a_cause
      row2_later_stop:
        text: Error of SVT with the later stop at rank 10, noise ratio 0.1
        kind: follow-up
        published: 0.05
        source: printed
        tolerance: {relative: 0.15}
        revised: *tests_a_cause
      row6_later_stop:
        text: Error of SVT with the later stop at rank 50, noise ratio 0.1
        kind: follow-up
        published: 0.069
        source: printed
        tolerance: {relative: 0.15}
        revised: *tests_a_cause
    results:
      Table 1:
        main: [fastest, better_with_few, comparable_with_many]
        others: [row1_svls, row2_svls, row3_svls, row4_svls, row5_svls, row6_svls, row7_svls, row1_optspace,
          row2_optspace, row3_optspace, row4_optspace, row5_optspace, row6_optspace, row7_optspace, row1_svt, row2_svt,
          row3_svt, row4_svt, row5_svt, row6_svt, row7_svt, faster_than_optspace, faster_than_svt]

  svls_fig3:
    origin: >-
      The curves come from the result files that the authors published at github.com/avishaiwa/SVLS, commit
      ac71048. The statements are from section 5.2.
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
        y: [0.765, 0.400, 0.190, 0.00374, 0.00300, 0.00200, 0.00177, 0.00150, 0.00116, 0.000802, 0.000740, 0.000612, 0.000571, 0.000514]
      - series: "GRC, SVLS"
        panel: "τ = 0.1"
        source: authors' data
        x: [2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 14, 16, 18, 20]
        y: [0.936, 0.383, 0.287, 0.166, 0.109, 0.0819, 0.0700, 0.0615, 0.0591, 0.0527, 0.0466, 0.0414, 0.0399, 0.0345]
      - series: "GRC, SVLS"
        panel: "τ = 0.01"
        source: authors' data
        x: [2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 14, 16, 18, 20]
        y: [0.917, 0.0760, 0.0196, 0.0135, 0.00933, 0.00826, 0.00701, 0.00635, 0.00590, 0.00513, 0.00458, 0.00425, 0.00369, 0.00372]
      - series: "GRC, SVLS"
        panel: "τ = 0.001"
        source: authors' data
        x: [2, 3, 4, 5, 6, 7, 8, 9, 10, 12, 14, 16, 18, 20]
        y: [0.903, 0.00351, 0.00163, 0.00119, 0.000928, 0.000825, 0.000681, 0.000648, 0.000619, 0.000513, 0.000464, 0.000421, 0.000386, 0.000361]
    claims:
      grc_better:
        text: Rows and columns beat dense measurements at every level of noise (GRC's error over GE's at the worst level, for k ≥ 3)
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
      grc_0.01:
        text: Our error with rows and columns (GRC) over the authors', at τ = 0.01 (geometric mean over k ≥ 6)
        kind: paper
        published: 1
        source: authors' data
        tolerance: {relative: 0.15}
      grc_0.001:
        text: Our error with rows and columns (GRC) over the authors', at τ = 0.001 (geometric mean over k ≥ 6)
        kind: paper
        published: 1
        source: authors' data
        tolerance: {relative: 0.15}
      decay:
        text: With rows and columns the error falls as 1/√k (its exponent in k, for k ≥ 10)
        kind: paper
        published: -0.5
        source: statement
        tolerance: {absolute: 0.1}
        revised: >-
          We first tested each of three noise levels, and now pool them. After a run we also narrowed the tolerance from
          0.2, which could not tell a square root from a power of two thirds, to that of the square root in Figure 4.
      decay_in_spare:
        text: The same exponent in k − r − 1, which sets the variance of a least-squares fit
        kind: follow-up
        published: -0.5
        source: derived
        tolerance: {absolute: 0.1}
        revised: *tests_a_cause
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
        main: [grc_better]
        others: [ge_0.1, ge_0.01, ge_0.001, grc_0.1, grc_0.01, grc_0.001, decay]

  svls_fig4:
    origin: >-
      The points come from the result files that the authors published at github.com/avishaiwa/SVLS, commit
      ac71048. The slopes are printed in the caption.
    curves:
      - series: "SVLS"
        panel: "r = 2"
        source: authors' data
        x: [0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.07, 0.08, 0.09, 0.1]
        y: [0.00143, 0.00286, 0.00453, 0.00575, 0.00751, 0.00845, 0.0100, 0.0116, 0.0127, 0.0146]
      - series: "SVLS"
        panel: "r = 4"
        source: authors' data
        x: [0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.07, 0.08, 0.09, 0.1]
        y: [0.00210, 0.00419, 0.00616, 0.00863, 0.0103, 0.0123, 0.0145, 0.0162, 0.0189, 0.0215]
      - series: "SVLS"
        panel: "r = 6"
        source: authors' data
        x: [0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.07, 0.08, 0.09, 0.1]
        y: [0.00280, 0.00532, 0.00765, 0.0104, 0.0127, 0.0160, 0.0176, 0.0208, 0.0232, 0.0261]
      - series: "SVLS"
        panel: "r = 8"
        source: authors' data
        x: [0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.07, 0.08, 0.09, 0.1]
        y: [0.00307, 0.00640, 0.00949, 0.0123, 0.0156, 0.0183, 0.0213, 0.0243, 0.0277, 0.0304]
    claims:
      slope_r2:
        text: Slope of the error in τ at r = 2
        kind: paper
        published: 0.145
        source: printed
        tolerance: {relative: 0.1}
      slope_r4:
        text: Slope of the error in τ at r = 4
        kind: paper
        published: 0.208
        source: printed
        tolerance: {relative: 0.1}
      slope_r6:
        text: Slope of the error in τ at r = 6
        kind: paper
        published: 0.25
        source: printed
        tolerance: {relative: 0.1}
      slope_r8:
        text: Slope of the error in τ at r = 8
        kind: paper
        published: 0.3
        source: printed
        tolerance: {relative: 0.1}
      rerun_r2:
        text: The same slope at r = 2, against a later run that the authors saved
        kind: follow-up
        published: 0.204
        source: authors' data
        tolerance: {relative: 0.1}
      rerun_r4:
        text: The same slope at r = 4, against a later run that the authors saved
        kind: follow-up
        published: 0.292
        source: authors' data
        tolerance: {relative: 0.1}
      rerun_r6:
        text: The same slope at r = 6, against a later run that the authors saved
        kind: follow-up
        published: 0.364
        source: authors' data
        tolerance: {relative: 0.1}
      rerun_r8:
        text: The same slope at r = 8, against a later run that the authors saved
        kind: follow-up
        published: 0.426
        source: authors' data
        tolerance: {relative: 0.1}
      linear:
        text: The error is linear in the noise (R² of the straight line, at the worst rank)
        kind: paper
        source: statement
        tolerance: {above: 0.99}
      sqrt_rank:
        text: The slope grows as the square root of the rank (its exponent)
        kind: paper
        published: 0.5
        source: statement
        tolerance: {absolute: 0.1}
      one_block_r2:
        text: The slope at r = 2 with noise on one block
        kind: follow-up
        published: 0.145
        source: printed
        tolerance: {relative: 0.1}
        revised: *tests_a_cause
      one_block_r4:
        text: The slope at r = 4 with noise on one block
        kind: follow-up
        published: 0.208
        source: printed
        tolerance: {relative: 0.1}
        revised: *tests_a_cause
      one_block_r6:
        text: The slope at r = 6 with noise on one block
        kind: follow-up
        published: 0.25
        source: printed
        tolerance: {relative: 0.1}
        revised: *tests_a_cause
      one_block_r8:
        text: The slope at r = 8 with noise on one block
        kind: follow-up
        published: 0.3
        source: printed
        tolerance: {relative: 0.1}
        revised: *tests_a_cause
    results:
      Figure 4:
        main: [linear, sqrt_rank]
        others: [slope_r2, slope_r4, slope_r6, slope_r8]

  svls_theorems:
    origin: >-
      Section 4 and Example 1. The tolerances are ours.
    claims:
      theorem_1:
        text: "Theorem 1: exact recovery at k = r (greatest relative error)"
        kind: paper
        source: statement
        tolerance: {below: 0.001}
      theorem_2:
        text: "Theorem 2: likely recovery at k = r log n (least rate over the ranks)"
        kind: paper
        source: statement
        tolerance: {at_least: 0.9}
      theorem_3_n:
        text: "Theorem 3: error over bound is steady in n (greatest over least)"
        kind: paper
        source: statement
        tolerance: {at_most: 2}
      theorem_3_r:
        text: "Theorem 3: error over bound is steady in r (greatest over least)"
        kind: paper
        source: statement
        tolerance: {at_most: 2}
      theorem_3_k:
        text: "Theorem 3: error over bound is steady in k (greatest over least)"
        kind: paper
        source: statement
        tolerance: {at_most: 2}
      remark_1:
        text: "Remark 1: directions that all rows but one leave undetermined, at rank 1"
        kind: paper
        published: 1
        source: statement
        tolerance: {absolute: 0}
      example_norm:
        text: "Example 1: the nuclear norm of X₀ over n is √2/3"
        kind: paper
        published: 0.4714
        source: printed
        tolerance: {relative: 0.01}
      example_smaller:
        text: "Example 1: it is below that of X, which is 1"
        kind: follow-up
        source: statement
        tolerance: {below: 1}
      example_fails:
        text: "Example 1: minimising the nuclear norm fails (relative error)"
        kind: paper
        source: statement
        tolerance: {above: 0.1}
      example_sum:
        text: "Example 1: the same norm, against the sum of the two singular values that the paper prints"
        kind: follow-up
        published: 0.9428
        source: derived
        tolerance: {relative: 0.01}
        revised: *tests_a_cause
    results:
      Theorem 1:
        main: [theorem_1]
      Theorem 2:
        main: [theorem_2]
      Theorem 3:
        main: [theorem_3_n, theorem_3_r, theorem_3_k]

  svls_unobserved:
    origin: >-
      The statement at the end of section 5.1.
    claims:
      no_overfitting:
        text: No solver overfits (greatest ratio of the error on unseen entries to that on seen ones)
        kind: paper
        source: statement
        tolerance: {at_most: 2}
        revised: >-
          We first held the ratio to all entries under 1.2, which it cannot pass in five rows of seven. In the other
          two that limit amounts to about this one.
      with_more_rows:
        text: The same without the two rows in which SVLS has fewer than twice as many rows as the rank
        kind: follow-up
        source: statement
        tolerance: {at_most: 2}
        revised: *tests_a_cause

  svls_scaling_n:
    origin: >-
      The level of the flat part comes from the result files that the authors published at
      github.com/avishaiwa/SVLS, commit ac71048. It is drawn at its two ends.
    curves:
      - series: "SVLS"
        panel: "τ = 0.01"
        source: authors' data
        x: [50, 1000]
        y: [0.0064, 0.0064]
      - series: "SVLS"
        panel: "τ = 0.1"
        source: authors' data
        x: [50, 1000]
        y: [0.064, 0.064]
    claims:
      flat_0.01:
        text: The error is flat for n ≥ 50, at τ = 0.01 (greatest distance from the saved 0.0064, in %)
        kind: paper
        source: authors' data
        tolerance: {at_most: 10}
      flat_0.1:
        text: The error is flat for n ≥ 50, at τ = 0.1 (greatest distance from the saved 0.064, in %)
        kind: paper
        source: authors' data
        tolerance: {at_most: 10}

  svls_scaling_all:
    origin: >-
      The values at τ = 0.1 come from the result files that the authors published at
      github.com/avishaiwa/SVLS, commit ac71048. Those at τ = 0.01 are a tenth of them.
    curves:
      - series: "SVLS"
        panel: "τ = 0.01"
        source: derived
        x: [20, 100, 200, 2000]
        y: [0.0101, 0.009, 0.0088, 0.0087]
      - series: "SVLS"
        panel: "τ = 0.1"
        source: authors' data
        x: [20, 100, 200, 2000]
        y: [0.101, 0.09, 0.088, 0.087]
    claims:
      n20_0.01:
        text: Mean error at n = 20, τ = 0.01
        kind: follow-up
        published: 0.0101
        source: derived
        tolerance: {relative: 0.1}
      n100_0.01:
        text: Mean error at n = 100, τ = 0.01
        kind: follow-up
        published: 0.009
        source: derived
        tolerance: {relative: 0.1}
      n200_0.01:
        text: Mean error at n = 200, τ = 0.01
        kind: follow-up
        published: 0.0088
        source: derived
        tolerance: {relative: 0.1}
      n2000_0.01:
        text: Mean error at n = 2000, τ = 0.01
        kind: follow-up
        published: 0.0087
        source: derived
        tolerance: {relative: 0.1}
      n20_0.1:
        text: Mean error at n = 20, τ = 0.1
        kind: paper
        published: 0.101
        source: authors' data
        tolerance: {relative: 0.1}
      n100_0.1:
        text: Mean error at n = 100, τ = 0.1
        kind: paper
        published: 0.09
        source: authors' data
        tolerance: {relative: 0.1}
      n200_0.1:
        text: Mean error at n = 200, τ = 0.1
        kind: paper
        published: 0.088
        source: authors' data
        tolerance: {relative: 0.1}
      n2000_0.1:
        text: Mean error at n = 2000, τ = 0.1
        kind: paper
        published: 0.087
        source: authors' data
        tolerance: {relative: 0.1}

  svls_projection:
    origin: >-
      The medians come from a figure file that the authors published at github.com/avishaiwa/SVLS, commit ac71048.
      The later run is their result file of 23 May 2015.
    curves:
      - series: "SVLS"
        panel: "Error"
        source: authors' data
        x: [12]
        y: [0.195]
      - series: "SVLS_P"
        panel: "Error"
        source: authors' data
        x: [12]
        y: [0.195]
      - series: "SVLS_P"
        panel: "Ratio"
        source: authors' data
        x: [12]
        y: [0.999]
    claims:
      svls:
        text: Median error of SVLS at k = 12
        kind: paper
        published: 0.195
        source: authors' data
        tolerance: {relative: 0.25}
      svls_p:
        text: Median error of SVLS_P at k = 12
        kind: paper
        published: 0.195
        source: authors' data
        tolerance: {relative: 0.25}
      ratio:
        text: Median of SVLS_P's error over SVLS's
        kind: paper
        published: 0.999
        source: authors' data
        tolerance: {absolute: 0.01}
      rerun:
        text: Median error of SVLS at k = 12, against the authors' later run
        kind: follow-up
        published: 0.309
        source: authors' data
        tolerance: {relative: 0.25}
        revised: *later_run
      one_block:
        text: Median error at k = 12 with noise on one block
        kind: follow-up
        published: 0.195
        source: authors' data
        tolerance: {relative: 0.25}
        revised: *tests_a_cause

  svls_rank:
    origin: >-
      The means come from the result files that the authors published at github.com/avishaiwa/SVLS, commit
      ac71048.
    curves:
      - series: "Elbow on RCMC"
        panel: "r = 7"
        source: authors' data
        x: [5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 55, 60]
        y: [3.3, 6.2, 6.9, 7, 7, 7, 7, 7, 7, 7, 7, 7]
      - series: "Elbow on RCMC"
        panel: "r = 15"
        source: authors' data
        x: [5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 55, 60]
        y: [3.2, 6.8, 11.4, 14.2, 14.7, 15, 15, 15, 15, 15, 15, 15]
      - series: "OptSpace's guess on MC"
        panel: "r = 7"
        source: authors' data
        x: [5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 55, 60]
        y: [2.53, 2.68, 4.21, 6.05, 7.11, 7.12, 7.08, 7.13, 7.06, 7.01, 7.02, 7]
      - series: "OptSpace's guess on MC"
        panel: "r = 15"
        source: authors' data
        x: [5, 10, 15, 20, 25, 30, 35, 40, 45, 50, 55, 60]
        y: [2.45, 2.32, 2.67, 3.76, 4.39, 7.56, 11.4, 13.9, 14.6, 15.1, 15.1, 15.1]
    claims:
      elbow_r7:
        text: The least k at which the elbow rule finds rank 7, to within 0.5 on average
        kind: paper
        published: 15
        source: authors' data
        tolerance: {absolute: 5}
      elbow_r15:
        text: The least k at which the elbow rule finds rank 15, to within 0.5 on average
        kind: paper
        published: 25
        source: authors' data
        tolerance: {absolute: 5}
      optspace_r7:
        text: The least k at which OptSpace finds rank 7, to within 0.5 on average
        kind: paper
        published: 25
        source: authors' data
        tolerance: {absolute: 5}
      optspace_r15:
        text: The least k at which OptSpace finds rank 15, to within 0.5 on average
        kind: paper
        published: 45
        source: authors' data
        tolerance: {absolute: 5}
