origin: >-
  The claims are Theorem 1.2. The rates in the follow-up were read from Figure 2 of R. H. Keshavan and S. Oh, arXiv
  0910.5260.

curves:
  - series: "Steepest descent"
    panel: "n = 500"
    source: read from figure
    x: [13, 14, 16, 18, 20, 22, 24]
    y: [0, 0.12, 0.47, 0.73, 0.90, 0.97, 1]
  - series: "Steepest descent"
    panel: "n = 1000"
    source: read from figure
    x: [14, 16, 18, 20, 22, 24, 26, 28, 30]
    y: [0, 0.06, 0.35, 0.63, 0.87, 0.94, 0.95, 0.97, 1]
  - series: "Steepest descent"
    panel: "n = 4000"
    source: read from figure
    x: [20, 22, 24, 26, 28, 30, 32, 34, 36, 38, 40, 42]
    y: [0, 0.08, 0.15, 0.28, 0.45, 0.67, 0.70, 0.86, 0.91, 0.92, 0.99, 1]

claims:
  bounded_in_n:
    text: The constant does not grow with the size, from n = 500 to 4000 at rank 4 (greatest ratio to that at a smaller
      size; a further factor log n would give 1.33)
    kind: paper
    source: statement
    tolerance: {at_most: 1.25}
  bounded_in_r:
    text: The constant does not grow with the rank, from 1 to 12 at n = 500 (greatest ratio to that at a smaller rank; a
      further factor √r would give 3.5)
    kind: paper
    source: statement
    tolerance: {at_most: 2}
  half_500:
    text: Entries a row with which half the trials succeed, at n = 500
    kind: baseline
    published: 16.2
    source: read from figure
    tolerance: {relative: 0.25}
  half_1000:
    text: Entries a row with which half the trials succeed, at n = 1000
    kind: baseline
    published: 19.1
    source: read from figure
    tolerance: {relative: 0.25}
  half_4000:
    text: Entries a row with which half the trials succeed, at n = 4000
    kind: baseline
    published: 28.5
    source: read from figure
    tolerance: {relative: 0.25}
  log_growth:
    text: Without the penalty the threshold grows nearly as log n (ε/log n at n = 4000 over that at 500)
    kind: follow-up
    source: derived
    tolerance: {at_most: 1.25}
    cause: >-
      The thresholds are not known closely enough at this number of trials. The published ones themselves give 1.3.
  log_growth_cg:
    text: With conjugate gradients the threshold grows nearly as log n (ε/log n at n = 4000 over that at 500)
    kind: follow-up
    source: derived
    tolerance: {at_most: 1.25}

results:
  Theorem 1.2:
    subject: How many random entries give the matrix exactly?
    conclusion: [bounded_in_n, bounded_in_r]
    caveat: >-
      The limits on the constant's growth are ours. We measure it where half the trials succeed, and require that each
      curve also reaches nine in ten.
    finding: >-
      A constant times n r max(log n, r) entries suffice. That constant does not grow: it is at most
      {optspace_exact.bounded_in_n} times as large at a greater size, and {optspace_exact.bounded_in_r} times at a
      greater rank.

answers:
  threshold:
    text: >-
      Half the trials succeed with {optspace_exact.half_500} entries a row at n = 500, and with
      {optspace_exact.half_4000} at n = 4000. Both are near the published values.

findings:
  - kind: holds
    text: >-
      At n = 100,000 recovery by conjugate gradients is exact, and the time grows as the entries to the power
      {optspace_scale.linear_time}.
    rests_on: [optspace_scale.exact]
  - kind: holds
    text: >-
      Without the penalty, half the trials succeed at {optspace_exact.half_500} entries a row for n = 500, and at
      {optspace_exact.half_4000} for n = 4000. That is near the values in a later paper of two of the authors. This
      range of sizes cannot establish growth as log n.
