origin: >-
  Theorem 1.1, and the sentence after it that cleaning improves on the projection. The paper has no curve.

claims:
  no_growth:
    text: The theorem's constant does not grow with the number of entries (its greatest exponent in them)
    kind: paper
    source: statement
    tolerance: {at_most: 0}
  bounded_in_n:
    text: With bounded entries, as the theorem assumes, the constant does not grow over a 16-fold range of sizes
      (greatest growth in %, at any ε)
    kind: paper
    source: statement
    tolerance: {below: 25}
  orthogonal_in_n:
    text: With random orthogonal factors the constant does not grow over a 16-fold range of sizes (greatest growth in %,
      from ε = 40)
    kind: paper
    source: statement
    tolerance: {below: 25}
  same_for_all_n:
    text: With random orthogonal factors the constant does not grow with the size, also where the error is above 1
      (greatest growth in %, at any ε)
    kind: follow-up
    source: statement
    tolerance: {below: 25}
    tested_by: [bounded_in_n]
    cause: >-
      The growth is at 20 entries a row, where the projection is further off than the zero matrix. The largest entries
      of such a matrix grow slowly with its size, and the theorem's constant may depend on their bound. With factors of
      ±1 they do not grow, and the constant stays within our limit.
  cleaning_helps:
    text: With noise, cleaning ends below projection (greatest ratio of errors)
    kind: paper
    source: statement
    tolerance: {below: 1}
  bounded_in_r:
    text: The constant does not grow with the rank, over a 16-fold range (greatest ratio to that at a smaller rank; a
      wrong √r would give 4)
    kind: paper
    source: statement
    tolerance: {at_most: 2}
  trimming_helps:
    text: With few entries a row, the projection does worse without trimming (greater ratio of the errors at ε = 5 and
      10, for n = 16,000)
    kind: paper
    source: statement
    tolerance: {above: 1}
  untrimmed_grows:
    text: Without trimming, the error grows with the size (least ratio of that at n = 16,000 to that at 1000, at ε = 5
      and 10)
    kind: paper
    source: statement
    tolerance: {above: 1}

results:
  Theorem 1.1:
    subject: Does the error of the first, spectral estimate keep to the theorem's bound?
    conclusion: [no_growth, bounded_in_n, orthogonal_in_n, bounded_in_r]
    caveat: >-
      The limits on the constant's growth are ours. We judge orthogonal factors only from 40 entries a row, where the
      estimate beats the zero matrix.
    finding: >-
      The error of the projection stays within a constant factor of the bound as the entries and the rank grow. Over a
      16-fold range of sizes that factor grows by {optspace_rmse.bounded_in_n}% with bounded entries, and by
      {optspace_rmse.orthogonal_in_n}% with random orthogonal factors.

answers:
  size:
    text: >-
      From 40 entries a row it does, within our limit of 25%. With fewer, and random orthogonal factors, it grows by up
      to {optspace_rmse.same_for_all_n}%. The projection is then no better than the zero matrix.
    rests_on: [optspace_rmse.orthogonal_in_n, optspace_rmse.bounded_in_n]
  trimming:
    text: >-
      Hardly, at these sizes. Without trimming the error is only up to {optspace_rmse.trimming_helps} times as large,
      and with it the error is above 1 too. It does grow with the size, by a factor of at least
      {optspace_rmse.untrimmed_grows} here. The paper's argument is about the limit, in which the fullest row grows as
      log n / log log n.
  cleaning:
    text: >-
      Yes, with the penalty. The error is at most {optspace_rmse.cleaning_helps} times that of the projection. Without
      the penalty, a run on few noisy entries can overfit badly.

findings:
  - kind: holds
    text: >-
      The error of the projection falls at least as fast as Theorem 1.1 says. With bounded entries its constant grows by
      at most {optspace_rmse.bounded_in_n}% over a 16-fold range of sizes, and it does not grow with the rank. Under
      noise, cleaning improves on the projection at every point.
    rests_on: [optspace_rmse.no_growth, optspace_rmse.bounded_in_r, optspace_rmse.cleaning_helps]
  - kind: differs
    text: >-
      With random orthogonal factors, which Theorem 1.1 names as an example, its constant grows by up to
      {optspace_rmse.same_for_all_n}% over a 16-fold range of sizes. That is at so few entries that the projection is
      further off than the zero matrix. With bounded entries, which the theorem assumes, we see no such growth.
    rests_on: [optspace_rmse.bounded_in_n]
  - kind: beyond
    text: >-
      With uniformly placed entries, trimming hardly matters at sizes up to 16,000. Without it the projection's error is
      at most {optspace_rmse.trimming_helps} times as large. It matters where some rows are far fuller than others, as
      in Figure 1.
  - kind: omitted
    text: >-
      The formula for the rank in the authors' later paper answers 1 until entries are plentiful; their code adds a gap
      rule. With few, noisy entries a run without the incoherence penalty can overfit badly.
    rests_on: [svls_rank.optspace_r7, optspace_rmse.cleaning_helps]
