# Published values and tolerances. Never change one to get a verdict. A claim that was set or changed after a run
# says why under `revised`. docs/report.md explains `kind` and `results`.
name: "Petukhov and Kozlov: SGMCA"
citation: >-
  A. Petukhov and I. Kozlov, "Greedy Approach for Low-Rank Matrix Recovery", arXiv 1304.4162, 2013.
question: >-
  Petukhov and Kozlov's SGMCA copes with many wrong entries, by running an older solver, ALM, in rounds.
summary: >-
  Here some entries are missing, others are corrupted, and nobody knows which are corrupted. The paper's algorithm,
  SGMCA, runs a standard solver for this problem in greedy rounds. After each round it declares the entries that fit
  worst to be missing, because a missing entry does less harm than a wrong one.
terms:
  ALM: >-
    The standard solver, an augmented Lagrange multiplier method. It splits the entries into a matrix of low rank and
    a few errors. Its penalty μ grows at every iteration.
  AOP: >-
    Adaptive outlier pursuit, the paper's rival. It is told the rank and the number of corrupted entries.
  Density: >-
    The share of all entries that are seen.
  Error rate: >-
    The share of the seen entries that are corrupted. A solver's lead is how much higher a rate it survives than its
    rival.
  Surviving an error rate: >-
    Ten trials in a row end with a relative error below 0.001, at least half of the time.
experiments:
  sgmca_fig1:
    origin: >-
      We found no curve data or code of the authors, so only the numbers and statements in section 4 can be
      checked.
    claims:
      above_alm:
        text: SGMCA survives a higher error rate than ALM at every size (its mean lead, at the size where that is least)
        kind: paper
        source: statement
        tolerance: {above: 0}
        revised: &whole_curves >-
          We first tested the least difference at any point, which was 0 wherever neither solver recovers anything.
      above_along_curve:
        text: It does so along most of the curve (% of the range of densities in which either recovers anything, at the worst size)
        kind: paper
        source: statement
        tolerance: {above: 50}
        revised: >-
          It was added after a run, so that a mean over densities of our choosing does not decide the verdict alone.
      above_alm_smallest:
        text: The same at n = 128 alone
        kind: follow-up
        source: statement
        tolerance: {above: 0}
        revised: *whole_curves
      five_rounds:
        text: Five rounds suffice in most successful trials (their share)
        kind: paper
        source: statement
        tolerance: {above: 0.5}
      rises:
        text: Both solvers survive more on larger matrices (least mean gain in the error rate from one size to the next)
        kind: paper
        source: statement
        tolerance: {above: 0}
        revised: *whole_curves
    results:
      Figure 1:
        main: [above_alm, above_along_curve]
        others: [rises]

  sgmca_fig2:
    origin: >-
      We found no curve data or code of the authors, so only the numbers and statements in section 4 can be
      checked.
    claims:
      fewer:
        text: SGMCA needs fewer clean entries than ALM at every size (greatest ratio)
        kind: paper
        source: statement
        tolerance: {below: 1}
        revised: &conclusion >-
          It was added after a run. We first tested only the size of the effect, and not the paper's conclusion.
      third:
        text: SGMCA can need only a third of the clean entries that ALM needs (least ratio over the sizes)
        kind: paper
        published: 0.333
        source: printed
        tolerance: {between: [0.22, 0.45]}
        revised: >-
          We first tested the median over the sizes, but the paper says "can be".
      fewer_smallest:
        text: SGMCA needs fewer than ALM also at n = 100 (the same ratio)
        kind: follow-up
        source: derived
        tolerance: {below: 1}
        revised: >-
          It was added after the first run, so that the quick scale checks the greedy rounds.
      against_convex:
        text: SGMCA also needs fewer than the convex program at its best weight (mean ratio at n ≤ 200)
        kind: follow-up
        source: derived
        tolerance: {below: 1}
        revised: >-
          It was added when the convex program's weight proved to be untuned.
    results:
      Figure 2:
        main: [fewer]
        others: [third]

  sgmca_fig3:
    origin: >-
      We found no curve data or code of the authors, so only the numbers and statements in section 4 can be
      checked.
    claims:
      fewer:
        text: SGMCA needs fewer entries than ALM at every size (greatest ratio)
        kind: paper
        source: statement
        tolerance: {below: 1}
        revised: *conclusion
      half_at_every_size:
        text: It needs half as many (the same ratio)
        kind: paper
        published: 0.5
        source: printed
        tolerance: {between: [0.37, 0.67]}
        revised: >-
          We first tested the median over sizes of our choosing, but the paper speaks of the curve. The tolerance is
          unchanged.
      largest:
        text: The share of entries that may be missing for SGMCA at n = 3000
        kind: paper
        published: 0.986
        source: printed
        tolerance: {absolute: 0.004}
      largest_seen:
        text: The same as the entries that it needs there, in % of all
        kind: follow-up
        published: 1.4
        source: printed
        tolerance: {absolute: 0.4}
        revised: >-
          It was added after a run, with the same tolerance. A share near 1 hides how many more entries we need.
      half:
        text: Entries that SGMCA needs, over ALM's (median over the sizes)
        kind: follow-up
        published: 0.5
        source: printed
        tolerance: {between: [0.37, 0.67]}
        revised: >-
          It was the main claim. A median over sizes of our choosing now decides no verdict.
      half_sparing:
        text: Entries needed over ALM's, if the rounds spare thin rows
        kind: follow-up
        published: 0.5
        source: printed
        tolerance: {between: [0.37, 0.67]}
        revised: &tests_a_cause >-
          It was added to test the cause of a difference, and has the tolerance of the claim that differs.
      half_convex:
        text: Entries that SGMCA needs over those of the convex program at its best weight (mean at n ≤ 200)
        kind: follow-up
        published: 0.5
        source: printed
        tolerance: {between: [0.37, 0.67]}
        revised: *tests_a_cause
    results:
      Figure 3:
        main: [fewer]
        others: [half_at_every_size, largest]

  sgmca_fig4:
    origin: >-
      We found no curve data or code of the authors, so only the numbers and statements in sections 4 and 5 can be
      checked.
    claims:
      wins_mostly: &wins_mostly
        text: In most cases SGMCA survives more corrupted entries than AOP (% of the range of densities)
        kind: paper
        source: statement
        tolerance: {above: 50}
        revised: *conclusion
      gain_as_printed: &gain_as_printed
        text: In most cases it survives 15 to 25% more (% of the range of densities)
        kind: paper
        source: printed
        tolerance: {above: 50}
        revised: >-
          We first held the median gain over densities of our choosing to 10 to 30%, where losses could offset large
          gains. We now judge the printed range along the curve. We chose how to fix the rank, and to read the gain as
          a ratio, after a run too.
      loses_truncated_0.02:
        text: Below density 0.175 SGMCA loses with λ = 0.02 (its greatest lead)
        kind: paper
        source: statement
        tolerance: {below: 0}
      wins_elsewhere:
        text: Above density 0.175 it does not lose (its least lead)
        kind: paper
        source: statement
        tolerance: {above: 0}
        revised: >-
          It was added after a run in which SGMCA lost at density 0.2. The paper says where the loss ends, and only a
          follow-up at that one density tested it.
      wins_truncated_0.2:
        text: Below density 0.175 SGMCA wins with λ = 0.2 (its least lead)
        kind: paper
        source: statement
        tolerance: {above: 0}
      larger_weight_helps: &larger_weight_helps
        text: At low density λ = 0.2 does better than 0.02 (its lead at the least density at which either recovers anything)
        kind: paper
        source: statement
        tolerance: {above: 0}
        revised: >-
          It was added after a run, because no claim tested this statement of section 5.
      least_gain: &least_gain
        text: The least gain over AOP from density 0.5 on, in %
        kind: follow-up
        source: printed
        tolerance: {between: [15, 25]}
        revised: &range >-
          It was added after a run, to give the range of the gain in place of a median over the densities.
      greatest_gain: &greatest_gain
        text: The greatest gain over AOP from density 0.5 on, in %
        kind: follow-up
        source: printed
        tolerance: {between: [15, 25]}
        revised: *range
      least_gain_halfway:
        text: The least of those gains if AOP need succeed in only half its trials
        kind: follow-up
        source: printed
        tolerance: {between: [15, 25]}
        revised: *range
      greatest_gain_halfway:
        text: The greatest of those gains if AOP need succeed in only half its trials
        kind: follow-up
        source: printed
        tolerance: {between: [15, 25]}
        revised: *range
      lead_as_printed: &lead_as_printed
        text: In most cases SGMCA leads by 15 to 25 percentage points (% of the range of densities)
        kind: follow-up
        source: printed
        tolerance: {above: 50}
        revised: &along_the_curve >-
          This other reading was first tested by a median over the densities, and is now judged along the curve.
      wins_mostly_shrunk: &wins_mostly_shrunk
        text: It wins in most cases if the kept singular values are shrunk (% of the range of densities)
        kind: follow-up
        source: statement
        tolerance: {above: 50}
        revised: *along_the_curve
      wins_elsewhere_0.2:
        text: Above density 0.175 it does not lose with λ = 0.2 (its least lead)
        kind: follow-up
        source: statement
        tolerance: {above: 0}
        revised: *tests_a_cause
      wins_slow_growth:
        text: Below density 0.175 it wins with λ = 0.2 if μ grows by 1.05 an iteration (its least lead)
        kind: follow-up
        source: statement
        tolerance: {above: 0}
        revised: *tests_a_cause
    results:
      Figure 4:
        main: [wins_mostly]
        others: [gain_as_printed, loses_truncated_0.02, wins_elsewhere, wins_truncated_0.2, larger_weight_helps]

  sgmca_fig5:
    origin: >-
      We found no curve data or code of the authors, so only the numbers and statements in sections 4 and 5 can be
      checked.
    claims: &at_higher_ranks
      wins_mostly: *wins_mostly
      gain_as_printed: *gain_as_printed
      larger_weight_helps: *larger_weight_helps
      wins_elsewhere:
        text: SGMCA loses at none of our densities (its least lead)
        kind: follow-up
        source: derived
        tolerance: {above: 0}
        revised: >-
          It was added after a run in which SGMCA lost at low density. The paper names no loss at this rank, but does
          not rule one out.
      least_gain: *least_gain
      greatest_gain: *greatest_gain
      lead_as_printed: *lead_as_printed
      wins_mostly_shrunk: *wins_mostly_shrunk
    results:
      Figure 5:
        main: [wins_mostly]
        others: [gain_as_printed, larger_weight_helps]

  sgmca_fig6:
    origin: >-
      We found no curve data or code of the authors, so only the numbers and statements in sections 4 and 5 can be
      checked.
    claims: *at_higher_ranks
    results:
      Figure 6:
        main: [wins_mostly]
        others: [gain_as_printed, larger_weight_helps]

  sgmca_weight:
    origin: >-
      A statement in section 4, for which the paper shows no data.
    claims:
      less_weight:
        text: The higher the error rate, the smaller λ has to be (slope of the mean log₁₀ of the weights that work)
        kind: paper
        source: statement
        tolerance: {below: 0}
        revised: >-
          We first took the greatest weight that works. That passed, but it falls whenever successes get rare, whatever
          the weight does.
      less_weight_shrunk:
        text: The same if the kept singular values are shrunk
        kind: follow-up
        source: statement
        tolerance: {below: 0}
        revised: *tests_a_cause

  sgmca_speedups:
    origin: >-
      None: the paper proposes these changes and does not test them. The goals are ours.
    claims:
      faster:
        text: The default combination is at least 3 times faster (least ratio of CPU times)
        kind: ours
        source: derived
        tolerance: {at_least: 3}
        timing: true
      no_loss:
        text: It loses nothing of the boundary, to within 0.02 (least difference)
        kind: ours
        source: derived
        tolerance: {at_least: -0.0201}
      joined_faster:
        text: Dropping inside ALM with an adaptive λ, without our other tuning, is faster than the plain form (least ratio)
        kind: ours
        source: derived
        tolerance: {above: 1}
        timing: true
        revised: >-
          It was added after a run in which that pair was slower with a fixed rank.
