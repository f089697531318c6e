origin: >-
  None: the paper proposes these changes and does not test them. The goals are ours.

claims:
  faster:
    text: The default combination is at least 3 times faster (least ratio of CPU times)
    kind: ours
    source: derived
    tolerance: {at_least: 3}
    timing: true
    cause: >-
      The gain is near our goal where ALM finds the rank, and far below it with a fixed rank. Plain SGMCA settles there
      within a few rounds, so less is left to save.
  no_loss:
    text: The default combination loses nothing of the boundary, to within 0.02 (least difference)
    kind: ours
    source: derived
    tolerance: {at_least: -0.0201}
    cause: >-
      In one setting the default ends a little below the plain boundary, by less than the searches can resolve.
  joined_faster:
    text: Dropping inside ALM with an adaptive λ, without our other tuning, is faster than the plain form (least ratio)
    kind: ours
    source: derived
    tolerance: {above: 1}
    timing: true
    cause: >-
      With a fixed rank the two proposals together are slower than the plain form. The default's gain there comes from
      our other tuning.

answers:
  conclusion:
    text: >-
      Our default is about {sgmca_speedups.faster} times as fast as the plain form where it gains least.

findings:
  - kind: beyond
    text: >-
      Two of the paper's proposals together, dropping entries inside ALM and a weight that adapts, save time where ALM
      finds the rank. With a fixed rank they run at as little as {sgmca_speedups.joined_faster} of the plain speed. Our
      default adds tuning of our own, and is about {sgmca_speedups.faster} times as fast as the plain form where it
      gains least.
