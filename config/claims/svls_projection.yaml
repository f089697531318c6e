origin: >-
  The medians come from a figure file that the authors published at github.com/avishaiwa/SVLS, commit ac71048. The later
  run is their result file of 23 May 2015.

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
    tested_by: [less_noise]
    cause: &below_the_bound >-
      The value in the authors' figure file lies below the median Cramér-Rao bound of this set-up. We get it if the
      noise is smaller by a factor of √2, which also fits Figures 3 and 4. That factor is fitted. The authors' own later
      run agrees with ours.
  svls_p:
    text: Median error of SVLS_P at k = 12
    kind: paper
    published: 0.195
    source: authors' data
    tolerance: {relative: 0.25}
    tested_by: [less_noise]
    cause: *below_the_bound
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
  less_noise:
    text: Median error of SVLS at k = 12 if the noise is smaller by √2
    kind: follow-up
    published: 0.195
    source: authors' data
    tolerance: {relative: 0.25}
  one_block:
    text: Median error at k = 12 with noise on one block
    kind: follow-up
    published: 0.195
    source: authors' data
    tolerance: {relative: 0.25}
    cause: >-
      With so few rows beyond the rank, noise on one block hardly lowers the error.

answers:
  conclusion:
    text: >-
      The two are almost identical, as the paper says: the ratio of their errors is {svls_projection.ratio}. But the
      error itself is {svls_projection.svls}, where the authors' figure has 0.195. With noise that is smaller by √2 we
      get {svls_projection.less_noise}.
  variants:
    text: >-
      Only the smaller noise does, with {svls_projection.less_noise} at k = 12. Noise on one block gives
      {svls_projection.one_block}.

findings:
  - kind: holds
    text: >-
      Our simulations agree with Theorems 1 to 3. The elbow rule finds the rank from as few rows as the authors'
      data shows. The variant SVLS_P changes the error by a factor of only {svls_projection.ratio}.
    rests_on: [svls_theorems.theorem_1, svls_theorems.theorem_2_n, svls_theorems.theorem_2_r,
          svls_theorems.theorem_2_coherence, svls_theorems.theorem_3_n, svls_theorems.theorem_3_r,
          svls_theorems.theorem_3_k, svls_rank.elbow_r7, svls_rank.elbow_r15]
  - kind: differs
    text: >-
      The figure file for SVLS_P has a median error of 0.195, where we get {svls_projection.svls} and a later run of the
      authors 0.309. The factor √2 in the noise that fits Figures 3 and 4 gives {svls_projection.less_noise} here.
    rests_on: [svls_projection.rerun]
