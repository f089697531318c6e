origin: >-
  None: no paper ran these solvers side by side. The claims hold the library's defaults to the oracle's error, σ
  √(degrees of freedom / clean entries), which least squares reaches as the matrix grows.

claims:
  complete:
    text: complete, told nothing, on the base problem (its error over the oracle's)
    kind: ours
    published: 1
    source: derived
    tolerance: {between: [0.9, 1.25]}
  optspace:
    text: optspace on the base problem (its error over the oracle's)
    kind: ours
    published: 1
    source: derived
    tolerance: {between: [0.9, 1.25]}
  robust:
    text: Robust complete with 10% outliers (its error over the oracle's)
    kind: ours
    published: 1
    source: derived
    tolerance: {between: [0.9, 1.25]}
  robust_30:
    text: Robust complete with 30% outliers (its error over the oracle's)
    kind: ours
    published: 1
    source: derived
    tolerance: {between: [0.9, 1.5]}
  aop:
    text: aop with 10% outliers (its error over the oracle's)
    kind: ours
    published: 1
    source: derived
    tolerance: {between: [0.9, 1.25]}
  sgmca_noise:
    text: sgmca on the base problem, which has noise and no outliers (its error over the oracle's)
    kind: ours
    published: 1
    source: derived
    tolerance: {between: [0.9, 1.25]}
    cause: >-
      sgmca misses the goal that we set for the other solvers. We have not isolated the cause.
  alm_30:
    text: alm fails with 30% outliers (its error over the oracle's)
    kind: follow-up
    source: derived
    tolerance: {above: 3}
  sgmca_30:
    text: sgmca with 30% outliers (its error over the oracle's)
    kind: ours
    published: 1
    source: derived
    tolerance: {between: [0.9, 1.5]}
  aop_30:
    text: aop fails with 30% outliers (its error over the oracle's)
    kind: follow-up
    source: derived
    tolerance: {above: 3}

answers:
  plain:
    text: >-
      On the base problem, optspace has {comparison.optspace} times the oracle's error, and complete has
      {comparison.complete} times without being told the rank.
  robust:
    text: >-
      Use complete(data, robust=True). With 30% outliers its error is {comparison.robust_30} times the oracle's, against
      {comparison.sgmca_30} times for sgmca, {comparison.aop_30} for aop and {comparison.alm_30} for alm. Without any
      outliers, sgmca has {comparison.sgmca_noise} times the oracle's error.
  conclusion:
    text: >-
      Start with our function complete(data), and add robust=True if some entries may be wrong. The table says what to
      expect.
    rests_on: [comparison.complete, comparison.robust]
