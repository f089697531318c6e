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
      SGMCA gains more than the paper says at high densities, and loses at low ones. The paper copied AOP's curve from
      another study, whose rule for success we could not check.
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
  loses_truncated_0.02:
    text: Below density 0.175 SGMCA loses to AOP with λ = 0.02 (its greatest lead)
    kind: paper
    source: printed
    tolerance: {below: 0}
  wins_elsewhere:
    text: Above density 0.175 SGMCA does not lose to AOP (its least lead)
    kind: paper
    source: printed
    tolerance: {above: 0}
    tested_by: [wins_elsewhere_0.2]
    cause: >-
      With λ = 0.02 our SGMCA overtakes AOP between the densities 0.2 and 0.3, a little later than the paper's 0.175.
      The paper blames the small weight for the loss, and with λ = 0.2 ours leads at 0.2 too.
  wins_truncated_0.2:
    text: Below density 0.175 SGMCA beats AOP with λ = 0.2 (its least lead)
    kind: paper
    source: statement
    tolerance: {above: 0}
    tested_by: [wins_slow_growth]
    cause: >-
      SGMCA wins at density 0.15, and recovers nothing at 0.1. There the paper's growth of μ is too fast. With a growth
      of 1.05 and nothing else changed, it wins down to 0.1. We cannot know the lowest density of the paper's figure.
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
      The laxer rule for AOP lowers the gain, but not into the printed range.
  mean_lead:
    text: SGMCA's mean lead over AOP from density 0.5 on, in percentage points
    kind: follow-up
    source: printed
    tolerance: {between: [15, 25]}
    cause: >-
      Read as percentage points, our lead is near the upper end of the printed range.
  wins_elsewhere_0.2:
    text: Above density 0.175 SGMCA does not lose to AOP with λ = 0.2 (its least lead)
    kind: follow-up
    source: statement
    tolerance: {above: 0}
  wins_slow_growth:
    text: Below density 0.175 SGMCA beats AOP with λ = 0.2 if μ grows by 1.05 an iteration (its least lead)
    kind: follow-up
    source: statement
    tolerance: {above: 0}
  cliff:
    text: The density from which one run of ALM recovers half the matrices that have no errors, against the end of the
      printed loss
    kind: follow-up
    published: 0.175
    source: printed
    tolerance: {absolute: 0.025}
  no_cliff_slow_growth:
    text: With a growth of 1.05, one run of ALM recovers most matrices without errors at our least density (their share)
    kind: follow-up
    source: derived
    tolerance: {above: 0.5}

results:
  Figure 4:
    subject: Does SGMCA survive more corrupted entries than its rival AOP, at rank 5?
    conclusion:
      the kept singular values are left as they are: [wins_mostly]
      all rounds also have the growth ρ of the first: [wins_mostly_first_growth]
      the singular values are shrunk, as in the paper's ALM: [wins_mostly_shrunk]
    numbers: [gain_as_printed, mean_gain, loses_truncated_0.02, wins_elsewhere]
    caveat: >-
      We had no curve to compare. The paper does not say how it fixed the rank, and our numbers are for the reading that
      works. It copied AOP's curve, which we compute by SGMCA's rule for success.
    finding: >-
      SGMCA beats AOP over {sgmca_fig4.wins_mostly}% of our range of densities. From density 0.5 on it survives
      {sgmca_fig4.mean_gain}% more errors on average (printed: 15 to 25%).

answers:
  shrunk:
    text: >-
      With the ρ of the first round it wins over {sgmca_fig4.wins_mostly_first_growth}% of the range of densities. If
      the singular values are shrunk, it wins over {sgmca_fig4.wins_mostly_shrunk}%.
  rival:
    text: >-
      Yes. From density 0.5 on, the mean gain is {sgmca_fig4.mean_gain}% by the paper's rule. Over the level at which
      half of AOP's trials succeed it is {sgmca_fig4.mean_gain_halfway}%.
  low_density:
    text: >-
      At density 0.15 it does. At 0.1 it helps only if μ grows more slowly than the paper states.
    rests_on: [sgmca_fig4.larger_weight_helps, sgmca_fig4.wins_truncated_0.2, sgmca_fig4.wins_slow_growth]
  cliff:
    text: >-
      Its ALM stops moving before it has converged. Even without errors it needs a density of {sgmca_fig4.cliff} to
      succeed half the time, so the cliff belongs to the method. With a slower growth it succeeds at 0.1 in a share of
      {sgmca_fig4.no_cliff_slow_growth} of the trials.

findings:
  - kind: holds
    text: >-
      If the kept singular values are left as they are, SGMCA beats outlier pursuit in most cases: over
      {sgmca_fig4.wins_mostly}%, {sgmca_fig5.wins_mostly}% and {sgmca_fig6.wins_mostly}% of our range of densities at
      the ranks 5, 15 and 25. At the low densities the weight λ = 0.2 does better than 0.02, as the paper says.
    rests_on: [sgmca_fig4.larger_weight_helps, sgmca_fig5.larger_weight_helps, sgmca_fig6.larger_weight_helps]
  - kind: differs
    text: >-
      The paper says that SGMCA mostly survives 15 to 25% more errors than outlier pursuit. From density 0.5 on we get a
      mean of {sgmca_fig4.mean_gain}%, {sgmca_fig5.mean_gain}% and {sgmca_fig6.mean_gain}% at the ranks 5, 15 and 25. If
      the rival need succeed in only half its trials, that becomes {sgmca_fig4.mean_gain_halfway}%,
      {sgmca_fig5.mean_gain_halfway}% and {sgmca_fig6.mean_gain_halfway}%.
  - kind: differs
    text: >-
      At rank 5 and λ = 0.02, SGMCA loses below density 0.175, as the paper says, but it still loses at 0.2. With λ =
      0.2 it wins at density 0.15, and at 0.1 only if μ grows more slowly than the paper states.
    rests_on: [sgmca_fig4.loses_truncated_0.02, sgmca_fig4.wins_elsewhere, sgmca_fig4.wins_truncated_0.2,
      sgmca_fig4.wins_slow_growth]
  - kind: omitted
    text: >-
      With λ = 0.02 the kept singular values must not be shrunk, or the estimate collapses. Without a fixed rank, the
      large weights that we use rely on cutting the rank at a gap. The inner tolerance and the rule for ending the
      rounds are not given.
    rests_on: [sgmca_fig4.wins_mostly_shrunk]
