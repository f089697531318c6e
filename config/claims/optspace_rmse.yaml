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
    revised: >-
      It was added after a run had shown the constant to grow with random orthogonal factors. It has the limit of that
      claim, and was set before its own trials were run.
  same_for_all_n:
    text: Nor does it grow with random orthogonal factors, which the theorem names as such a case (greatest growth in %,
      at any ε)
    kind: paper
    source: statement
    tolerance: {below: 25}
    revised: >-
      We first judged only ε ≥ 40, but the theorem promises one constant at every ε. We knew of the growth at ε = 20
      when we changed that. The limit is unchanged.
    tested_by: [bounded_in_n]
    cause: >-
      The largest entries of such a matrix grow slowly with its size, and the theorem's constant may depend on their
      bound. With factors of ±1 they do not grow, and the constant stays within our limit. So this concerns the
      theorem's example, and not its bound.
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
    revised: >-
      It became a main claim after a run, because the theorem promises one constant for all ranks. We first compared
      with rank 1 alone, whose large constant could hide a later rise. The limit is unchanged.

results:
  Theorem 1.1:
    subject: Does the error of the first, spectral estimate keep to the theorem's bound?
    main: [no_growth, bounded_in_n, bounded_in_r]
    others: [same_for_all_n]
    finding: >-
      The error of the projection stays within a constant factor of the bound as the entries and the rank grow.
      Over a 16-fold range of sizes that factor grows by {optspace_rmse.bounded_in_n}% with bounded entries, and by
      {optspace_rmse.same_for_all_n}% with random orthogonal factors.

answers:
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
      {optspace_rmse.same_for_all_n}% over a 16-fold range of sizes. The largest entries of such matrices grow with
      their size.
  - kind: omitted
    text: >-
      The formula for the rank in the authors' later paper answers 1 until entries are plentiful; their code adds a gap
      rule. With few, noisy entries a run without the incoherence penalty can overfit badly.
    rests_on: [svls_rank.optspace_r7, optspace_rmse.cleaning_helps]
