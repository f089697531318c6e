origin: >-
  We found no curve data or code of the authors, so only the numbers and statements in sections 4 and 5 can be checked.

claims:
  wins_mostly:
    text: In most cases SGMCA survives more corrupted entries than AOP, if the kept singular values are left as they are
      (% of the range of densities)
    kind: paper
    source: statement
    tolerance: {above: 50}
  wins_mostly_first_growth:
    text: In most cases SGMCA survives more corrupted entries than AOP, if also every round has the growth ρ of the
      first (% of the range of densities)
    kind: paper
    source: statement
    tolerance: {above: 50}
  wins_mostly_shrunk:
    text: In most cases SGMCA survives more corrupted entries than AOP, if the kept singular values are shrunk (% of the
      range of densities)
    kind: paper
    source: statement
    tolerance: {above: 50}
    tested_by: [wins_mostly]
    cause: >-
      If ALM still shrinks the singular values, λ = 0.02 makes it cheaper to call the entries errors than to fit them,
      and the estimate collapses. So we think that the authors did not shrink them.
  gain_as_printed:
    text: In most cases SGMCA survives 15 to 25% more errors than AOP (% of the range of densities)
    kind: paper
    source: printed
    tolerance: {above: 50}
    cause: >-
      Where SGMCA wins, our gain lies mostly above the printed range. The paper copied AOP's curve from another study,
      whose rule for success we could not check.
    tested_by: [mean_gain_halfway]
  mean_gain:
    text: SGMCA survives 15 to 25% more errors than AOP (mean gain in %, over the densities from 0.5)
    kind: paper
    source: printed
    tolerance: {between: [15, 25]}
    tested_by: [mean_gain_halfway]
    cause: >-
      The gain depends much on how AOP is scored, since its rate of success falls slowly with the errors. The paper
      copied AOP's curve from another study, whose rule for success we could not check.
  wins_elsewhere:
    text: SGMCA loses to AOP at none of our densities (its least lead)
    kind: follow-up
    source: derived
    tolerance: {above: 0}
    cause: >-
      The weight λ = 0.02 is too small for the lowest densities, as the paper says of rank 5. Its curve of AOP is the
      shorter one, so it may not have compared the two there.
  larger_weight_helps:
    text: At low density λ = 0.2 does better than 0.02 (its lead at the least density at which either recovers anything)
    kind: paper
    source: statement
    tolerance: {above: 0}
  mean_gain_halfway:
    text: SGMCA's mean gain in % from density 0.5 on, if AOP need succeed in only half its trials
    kind: follow-up
    source: printed
    tolerance: {between: [15, 25]}
    cause: >-
      The laxer rule for AOP lowers the gain.
  mean_lead:
    text: SGMCA's mean lead over AOP from density 0.5 on, in percentage points
    kind: follow-up
    source: printed
    tolerance: {between: [15, 25]}
    cause: >-
      Read as percentage points, our lead is near the lower end of the printed range, or below it.

results:
  Figure 5:
    subject: Does SGMCA survive more corrupted entries than its rival AOP, at rank 15?
    conclusion:
      the kept singular values are left as they are: [wins_mostly]
      all rounds also have the growth ρ of the first: [wins_mostly_first_growth]
      the singular values are shrunk, as in the paper's ALM: [wins_mostly_shrunk]
    numbers: [gain_as_printed, mean_gain]
    caveat: >-
      We had no curve to compare. The paper does not say how it fixed the rank, and our numbers are for the reading that
      works. It copied AOP's curve, which we compute by SGMCA's rule for success.
    finding: >-
      SGMCA beats AOP over {sgmca_fig5.wins_mostly}% of our range of densities. From density 0.5 on it survives
      {sgmca_fig5.mean_gain}% more errors on average (printed: 15 to 25%).

answers:
  shrunk:
    text: >-
      With the ρ of the first round it wins over {sgmca_fig5.wins_mostly_first_growth}% of the range of densities. If
      the singular values are shrunk, it wins over {sgmca_fig5.wins_mostly_shrunk}%.
  rival:
    text: >-
      Yes. From density 0.5 on, the mean gain is {sgmca_fig5.mean_gain}% by the paper's rule. Over the level at which
      half of AOP's trials succeed it is {sgmca_fig5.mean_gain_halfway}%.
  low_density:
    text: >-
      Yes. At the least density at which either weight recovers anything, the larger one survives an error rate that is
      higher by {sgmca_fig5.larger_weight_helps}.

findings:
  - kind: differs
    text: >-
      The paper names no loss at the ranks 15 and 25. With its λ = 0.02, our SGMCA recovers nothing there at density
      0.2. The paper may not have compared the solvers at that density.
    rests_on: [sgmca_fig5.wins_elsewhere, sgmca_fig6.wins_elsewhere]
