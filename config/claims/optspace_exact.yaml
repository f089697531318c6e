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
  every_size:
    text: C = 2 suffices for the theorem's algorithm from n = 500 to 4000, at rank 4 (least rate of recovery)
    kind: paper
    source: statement
    tolerance: {at_least: 0.9}
  every_rank:
    text: C = 2 suffices from rank 1 to 12, at n = 500 (least rate of recovery)
    kind: paper
    source: statement
    tolerance: {at_least: 0.9}
    cause: >-
      At rank 1 some runs have not converged after 1000 steps, a limit that the theorem does not have. From rank 2
      nearly all succeed.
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
    revised: &nearer_to_log >-
      The limit is unchanged, but the text first said "no faster than log n", which the limit does not test. Growth as
      the fifth root of n times log n, the earlier result of Candès and Recht, would give 1.52.
    cause: >-
      The thresholds are not known closely enough at this number of trials. The published ones themselves give 1.3.
  log_growth_cg:
    text: The same with conjugate gradients
    kind: follow-up
    source: derived
    tolerance: {at_most: 1.25}
    revised: *nearer_to_log

results:
  Theorem 1.2:
    subject: How many random entries give the matrix exactly?
    main: [every_size, every_rank]
    finding: >-
      The theorem asks only for some constant. With ours, 2, recovery succeeds at every size and from rank 2. At rank 1
      its rate of {optspace_exact.every_rank} is too near our own limit of 0.9 to settle, which does not speak against
      the theorem.

answers:
  threshold:
    text: >-
      Half the trials succeed with {optspace_exact.half_500} entries a row at n = 500, and with
      {optspace_exact.half_4000} at n = 4000. Both are near the published values.

findings:
  - kind: holds
    text: >-
      With twice n r max(log n, r) entries, the algorithm of Theorem 1.2 recovers matrices of rank 4 at every size that
      we ran. At rank 1 its rate is {optspace_exact.every_rank} within 1000 steps. At n = 100,000 recovery by conjugate
      gradients is exact, and the time grows as the entries to the power {optspace_scale.linear_time}.
    rests_on: [optspace_exact.every_size, optspace_scale.exact]
  - kind: holds
    text: >-
      Without the penalty, half the trials succeed at {optspace_exact.half_500} entries a row for n = 500, and at
      {optspace_exact.half_4000} for n = 4000. That is near the values in a later paper of two of the authors. This
      range of sizes cannot establish growth as log n.
