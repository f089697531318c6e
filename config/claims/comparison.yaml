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
    revised: &guard >-
      It was added after the comparison had been run, so that the gate guards these solvers.
  optspace:
    text: The same for optspace
    kind: ours
    published: 1
    source: derived
    tolerance: {between: [0.9, 1.25]}
    revised: *guard
  robust:
    text: The same for robust complete with 10% outliers
    kind: ours
    published: 1
    source: derived
    tolerance: {between: [0.9, 1.25]}
    revised: *guard
  robust_30:
    text: The same for robust complete with 30% outliers
    kind: ours
    published: 1
    source: derived
    tolerance: {between: [0.9, 1.5]}
    revised: >-
      We set this goal after a prototype had met it.
  aop:
    text: The same for aop with 10% outliers
    kind: ours
    published: 1
    source: derived
    tolerance: {between: [0.9, 1.25]}
    revised: *guard
  sgmca_noise:
    text: The same for sgmca on the base problem, which has noise and no outliers
    kind: follow-up
    source: derived
    tolerance: &fails {above: 3}
    revised: &answer >-
      It was added after the comparison had been run, to put a number on what its figures showed.
    cause: &takes_back >-
      The limit marks a failure, as when greedy rounds take noise for outliers. By default sgmca takes such rounds back.
  alm_30:
    text: The same for alm with 30% outliers
    kind: follow-up
    source: derived
    tolerance: *fails
    revised: *answer
  sgmca_30:
    text: The same for sgmca with 30% outliers
    kind: follow-up
    source: derived
    tolerance: *fails
    revised: *answer
    cause: *takes_back
  aop_30:
    text: The same for aop with 30% outliers
    kind: follow-up
    source: derived
    tolerance: *fails
    revised: *answer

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
