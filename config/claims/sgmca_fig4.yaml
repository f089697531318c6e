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
    tested_by: [least_gain_halfway, greatest_gain_halfway]
    cause: >-
      SGMCA gains more than the paper says at high densities, and loses at low ones. The paper copied AOP's curve from
      another study, whose rule for success we could not check. A laxer rule for AOP lowers the gain, but at the highest
      densities it stays above the printed range. Six times the rounds hardly move AOP's boundary.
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
    tested_by: [wins_elsewhere_0.2]
    cause: >-
      With λ = 0.02 our SGMCA overtakes AOP between the densities 0.2 and 0.3, a little later than the paper's 0.175.
      The paper blames the small weight for the loss, and with λ = 0.2 ours leads at 0.2 too.
  wins_truncated_0.2:
    text: Below density 0.175 SGMCA wins with λ = 0.2 (its least lead)
    kind: paper
    source: statement
    tolerance: {above: 0}
    tested_by: [wins_slow_growth]
    cause: >-
      SGMCA wins at density 0.15, and recovers nothing at 0.1. There the paper's growth of μ is too fast. With a growth
      of 1.05 and nothing else changed, it wins by a wide margin down to 0.1. We cannot know the lowest density of the
      paper's figure.
  larger_weight_helps:
    text: At low density λ = 0.2 does better than 0.02 (its lead at the least density at which either recovers anything)
    kind: paper
    source: statement
    tolerance: {above: 0}
    revised: >-
      It was added after a run, because no claim tested this statement of section 5.
  least_gain:
    text: The least gain over AOP from density 0.5 on, in %
    kind: follow-up
    source: printed
    tolerance: {between: [15, 25]}
    revised: &range >-
      It was added after a run, to give the range of the gain in place of a median over the densities.
    cause: &above_the_range >-
      Our gain lies above the printed range. The paper copied AOP's curve from another study, whose rule for success we
      could not check.
  greatest_gain:
    text: The greatest gain over AOP from density 0.5 on, in %
    kind: follow-up
    source: printed
    tolerance: {between: [15, 25]}
    revised: *range
    cause: *above_the_range
  least_gain_halfway:
    text: The least of those gains if AOP need succeed in only half its trials
    kind: follow-up
    source: printed
    tolerance: {between: [15, 25]}
    revised: *range
    cause: &laxer_rule >-
      The laxer rule for AOP lowers the gain, which still grows with the density.
  greatest_gain_halfway:
    text: The greatest of those gains if AOP need succeed in only half its trials
    kind: follow-up
    source: printed
    tolerance: {between: [15, 25]}
    revised: *range
    cause: *laxer_rule
  lead_as_printed:
    text: In most cases SGMCA leads by 15 to 25 percentage points (% of the range of densities)
    kind: follow-up
    source: printed
    tolerance: {above: 50}
    revised: &along_the_curve >-
      This other reading was first tested by a median over the densities, and is now judged along the curve.
    cause: >-
      Read as percentage points, the lead rises through the printed range as the density grows.
  wins_mostly_shrunk:
    text: It wins in most cases if the kept singular values are shrunk (% of the range of densities)
    kind: follow-up
    source: statement
    tolerance: {above: 50}
    revised: *along_the_curve
    cause: >-
      If ALM still shrinks the singular values, λ = 0.02 makes it cheaper to call the entries errors than to fit them,
      and the estimate collapses. So we think that the authors did not shrink them.
  wins_elsewhere_0.2:
    text: Above density 0.175 it does not lose with λ = 0.2 (its least lead)
    kind: follow-up
    source: statement
    tolerance: {above: 0}
    revised: &tests_a_cause >-
      It was added to test the cause of a difference, and has the tolerance of the claim that differs.
  wins_slow_growth:
    text: Below density 0.175 it wins with λ = 0.2 if μ grows by 1.05 an iteration (its least lead)
    kind: follow-up
    source: statement
    tolerance: {above: 0}
    revised: *tests_a_cause

results:
  Figure 4:
    subject: Does SGMCA survive more corrupted entries than its rival AOP, at rank 5?
    main: [wins_mostly]
    others: [gain_as_printed, loses_truncated_0.02, wins_elsewhere, wins_truncated_0.2, larger_weight_helps]
    finding: >-
      At rank 5 SGMCA beats its rival from density 0.3 on. From 0.5 on it survives {sgmca_fig4.least_gain} to
      {sgmca_fig4.greatest_gain}% more errors (printed: 15 to 25%). It still loses at 0.2, and recovers nothing at 0.15
      and below.

answers:
  rival:
    text: >-
      Yes. From density 0.5 on, the gain is {sgmca_fig4.least_gain} to {sgmca_fig4.greatest_gain}% by the paper's rule.
      Over the level at which half of AOP's trials succeed it is {sgmca_fig4.least_gain_halfway} to
      {sgmca_fig4.greatest_gain_halfway}%.
  low_density:
    text: >-
      At density 0.15 it does. At 0.1 it helps only if μ grows more slowly than the paper states.
    rests_on: [sgmca_fig4.larger_weight_helps, sgmca_fig4.wins_truncated_0.2, sgmca_fig4.wins_slow_growth]
  shrunk:
    text: >-
      It is unlikely. With the paper's λ = 0.02, SGMCA then recovers nothing up to density 0.7, and stays behind AOP
      above that.
    rests_on: [sgmca_fig4.wins_mostly_shrunk]

findings:
  - kind: holds
    text: >-
      SGMCA beats outlier pursuit in most cases: over {sgmca_fig4.wins_mostly}%, {sgmca_fig5.wins_mostly}% and
      {sgmca_fig6.wins_mostly}% of our range of densities at the ranks 5, 15 and 25. At the low densities the weight λ =
      0.2 does better than 0.02, as the paper says.
    rests_on: [sgmca_fig4.larger_weight_helps, sgmca_fig5.larger_weight_helps, sgmca_fig6.larger_weight_helps]
  - kind: differs
    text: >-
      The paper says that SGMCA mostly survives 15 to 25% more errors than outlier pursuit. From density 0.5 on we get
      {sgmca_fig4.least_gain} to {sgmca_fig4.greatest_gain}% at rank 5, {sgmca_fig5.least_gain} to
      {sgmca_fig5.greatest_gain}% at rank 15, and {sgmca_fig6.least_gain} to {sgmca_fig6.greatest_gain}% at rank 25. At
      the two higher ranks our searches are too short to rule the printed range out.
    rests_on: [sgmca_fig4.gain_as_printed, sgmca_fig5.gain_as_printed, sgmca_fig6.gain_as_printed]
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
