origin: >-
  The means come from the result files that the authors published at github.com/avishaiwa/SVLS, commit ac71048.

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

answers:
  conclusion:
    text: >-
      The elbow rule finds rank 7 from {svls_rank.elbow_r7} rows and columns, and OptSpace needs the entries of
      {svls_rank.optspace_r7}. Both agree with the authors' data.
  formula:
    text: >-
      No. The formula alone answers far too low a rank over most of this range.
    rests_on: [svls_rank.optspace_r7]
