origin: >-
  The medians (hollow markers) and quartiles (black bars) come from the result files that the authors published at
  github.com/avishaiwa/SVLS, commit ac71048. None are available for the setting that the paper states.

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
    text: In the stated setting SVLS fails on fewer than 1 instance in 50 (greatest share with an error above 0.5, over
      k)
    kind: paper
    source: statement
    tolerance: {below: 0.02}
  svt_fails:
    text: In the stated setting SVT fails on every instance (its least error)
    kind: paper
    source: statement
    tolerance: {above: 0.5}
  optspace_spread:
    text: In the stated setting OptSpace fails on more instances than SVLS, for k ≤ 12 (difference of the shares with
      an error above 0.5)
    kind: paper
    source: statement
    tolerance: {above: 0}
  optspace_beats_svt:
    text: In the stated setting OptSpace still does better than SVT (median ratio of their errors on the same problems)
    kind: paper
    source: statement
    tolerance: {below: 1}
  svls_never_fails_a:
    text: In setting A SVLS fails on fewer than 1 instance in 50 (greatest share with an error above 0.5, over k)
    kind: paper
    source: statement
    tolerance: {below: 0.02}
    cause: >-
      At rank 5, 8 rows and columns leave few to spare. SVLS then fails on some instances, though on fewer than
      OptSpace.
    tested_by: [svls_never_fails]
  svt_fails_a:
    text: In setting A SVT fails on every instance (its least error)
    kind: paper
    source: statement
    tolerance: {above: 0.5}
  optspace_spread_a:
    text: In setting A OptSpace fails on more instances than SVLS, for k ≤ 12 (difference of the shares with an error
      above 0.5)
    kind: paper
    source: statement
    tolerance: {above: 0}
  optspace_beats_svt_a:
    text: In setting A OptSpace still does better than SVT (median ratio of their errors on the same problems)
    kind: paper
    source: statement
    tolerance: {below: 1}
  descent_helps:
    text: The gradient descent lowers the error of SVLS (median ratio of the errors with it and without)
    kind: follow-up
    source: derived
    tolerance: {below: 1}
  exact_descent:
    text: The library's exact steps end where the gradient descent does (median ratio of the errors)
    kind: ours
    published: 1
    source: derived
    tolerance: {relative: 0.05}

results:
  Figure 2:
    subject: Which methods cope with the same noisy rows and columns?
    conclusion:
      the rank is 3, as the paper states: [svls_never_fails, optspace_spread, optspace_beats_svt, svt_fails]
      it is 5, as in the authors' saved figure: [svls_never_fails_a, optspace_spread_a, optspace_beats_svt_a, svt_fails_a]
    numbers: [a_svls, a_optspace, a_svt]
    caveat: >-
      The text and the authors' data disagree on the rank, and the numbers are compared at rank 5. We count an error
      above 0.5 as a failure.
    finding: >-
      SVT always fails, and OptSpace fails more often than SVLS. SVLS hardly ever fails at rank 3, but at rank 5 it
      fails in a share of up to {svls_fig2.svls_never_fails_a} of the trials. The errors match the authors' data.

answers:
  settings:
    text: >-
      Yes. The medians of all three solvers match data set B as well.
    rests_on: [svls_fig2.b_svls, svls_fig2.b_optspace, svls_fig2.b_svt]
  descent:
    text: >-
      In the median, the gradient steps multiply the error by {svls_fig2.descent_helps}. With exact steps it is
      {svls_fig2.exact_descent} times that with gradient steps.

findings:
  - kind: holds
    text: >-
      On the same noisy rows and columns SVT fails on every instance, and OptSpace fails more often than SVLS. The
      medians of all three match both data sets that the authors saved for Figure 2.
    rests_on: [svls_fig2.svt_fails, svls_fig2.optspace_spread, svls_fig2.a_svls, svls_fig2.a_optspace, svls_fig2.a_svt,
          svls_fig2.b_svls, svls_fig2.b_optspace, svls_fig2.b_svt]
