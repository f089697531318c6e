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
      It was added after a run, because no claim tested this part of the paper's conclusion. Its limit is the one that
      already marked a failure of the rivals.
  svt_fails:
    text: At the caption's setting SVT fails on every instance (its least error)
    kind: paper
    source: statement
    tolerance: {above: 0.5}
  optspace_spread:
    text: At the caption's setting OptSpace fails on more instances than SVLS, for k ≤ 12 (difference of the shares with
      an error above 0.5)
    kind: paper
    source: statement
    tolerance: {above: 0}
    revised: >-
      The caption speaks of failures. The ratio of interquartile ranges that we first tested cannot see fewer than a
      quarter of them.

results:
  Figure 2:
    subject: Which methods cope with the same noisy rows and columns?
    main: [svls_never_fails, optspace_spread, svt_fails]
    others: [a_svls, a_optspace, a_svt]
    finding: >-
      On the same noisy rows and columns SVT always fails, OptSpace sometimes does, and SVLS never does. The errors
      match the authors' data.

answers:
  settings:
    text: >-
      Yes. Our medians match data set B as well, and at the caption's setting the three solvers come in the same order.
    rests_on: [svls_fig2.b_svls, svls_fig2.b_optspace, svls_fig2.b_svt, svls_fig2.svt_fails, svls_fig2.optspace_spread]

findings:
  - kind: holds
    text: >-
      On the same noisy rows and columns SVT fails on every instance, and OptSpace fails more often than SVLS. The
      medians of all three match both data sets that the authors saved for Figure 2.
    rests_on: [svls_fig2.svt_fails, svls_fig2.optspace_spread, svls_fig2.a_svls, svls_fig2.a_optspace, svls_fig2.a_svt,
          svls_fig2.b_svls, svls_fig2.b_optspace, svls_fig2.b_svt]
