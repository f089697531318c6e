origin: >-
  We found no curve data or code of the authors, so only the numbers and statements in sections 4 and 5 can be checked.

claims:
  wins_mostly:
    text: In most cases SGMCA survives more corrupted entries than AOP (% of the range of densities)
    kind: paper
    source: statement
    tolerance: {above: 50}
    revised: >-
      It was added after a run. We first tested only the size of the effect, and not the paper's conclusion.
  gain_as_printed:
    text: In most cases it survives 15 to 25% more (% of the range of densities)
    kind: paper
    source: printed
    tolerance: {above: 50}
    revised: >-
      We first held the median gain over densities of our choosing to 10 to 30%, where losses could offset large gains.
      We now judge the printed range along the curve. We chose how to fix the rank, and to read the gain as a ratio,
      after a run too.
    cause: >-
      Where SGMCA wins, our gain lies mostly above the printed range, and often by less than a search can resolve. The
      paper copied AOP's curve from another study, whose rule for success we could not check.
  larger_weight_helps:
    text: At low density λ = 0.2 does better than 0.02 (its lead at the least density at which either recovers anything)
    kind: paper
    source: statement
    tolerance: {above: 0}
    revised: >-
      It was added after a run, because no claim tested this statement of section 5.
  wins_elsewhere:
    text: SGMCA loses at none of our densities (its least lead)
    kind: follow-up
    source: derived
    tolerance: {above: 0}
    revised: >-
      It was added after a run in which SGMCA lost at low density. The paper names no loss at this rank, but does not
      rule one out.
    cause: >-
      Our estimates put SGMCA a little behind at the two lowest densities, where AOP survives few errors too. The paper's
      curve of AOP is the shorter one, so it may not have compared the two there.
  least_gain:
    text: The least gain over AOP from density 0.5 on, in %
    kind: follow-up
    source: printed
    tolerance: {between: [15, 25]}
    revised: &range >-
      It was added after a run, to give the range of the gain in place of a median over the densities.
    cause: >-
      Our estimate lies within the printed range, but a search cannot resolve a gain that finely.
  greatest_gain:
    text: The greatest gain over AOP from density 0.5 on, in %
    kind: follow-up
    source: printed
    tolerance: {between: [15, 25]}
    revised: *range
    cause: >-
      Our gain lies above the printed range. The paper copied AOP's curve from another study, whose rule for success we
      could not check.
  lead_as_printed:
    text: In most cases SGMCA leads by 15 to 25 percentage points (% of the range of densities)
    kind: follow-up
    source: printed
    tolerance: {above: 50}
    revised: &along_the_curve >-
      This other reading was first tested by a median over the densities, and is now judged along the curve.
    cause: >-
      Read as percentage points, the lead lies mostly below the printed range.
  wins_mostly_shrunk:
    text: It wins in most cases if the kept singular values are shrunk (% of the range of densities)
    kind: follow-up
    source: statement
    tolerance: {above: 50}
    revised: *along_the_curve
    cause: >-
      If ALM still shrinks the singular values, λ = 0.02 makes it cheaper to call the entries errors than to fit them,
      and the estimate collapses. So we think that the authors did not shrink them.

results:
  Figure 6:
    subject: Does SGMCA survive more corrupted entries than AOP at rank 25?
    main: [wins_mostly]
    others: [gain_as_printed, larger_weight_helps]
    finding: >-
      At rank 25 SGMCA beats its rival over {sgmca_fig6.wins_mostly}% of our range of densities. From density 0.5 on it
      survives {sgmca_fig6.least_gain} to {sgmca_fig6.greatest_gain}% more errors (printed: 15 to 25%). At 0.2 it
      recovers nothing.

answers:
  low_density:
    text: >-
      At density 0.3 it raises the error rate that SGMCA survives by {sgmca_fig6.larger_weight_helps}. At 0.2 neither
      weight recovers anything.
  shrunk:
    text: >-
      It is unlikely. With the paper's λ = 0.02, SGMCA then recovers almost nothing.
    rests_on: [sgmca_fig6.wins_mostly_shrunk]
