# The sentences about the verdicts. They are written for those in docs/claims.csv and docs/scoreboard.csv, and a run
# prints one only if it reaches the same verdicts of the claims that it names.

scoreboard:
  Figure 1:
    finding: >-
      The greedy rounds survive more corrupted entries than ALM alone at every size, and both gain with the size.
  Figure 2:
    finding: >-
      SGMCA needs fewer clean entries than ALM at every size. At its best size it needs {sgmca_fig2.third} of them,
      where the paper says that it can be a third.
  Figure 3:
    finding: >-
      SGMCA needs fewer entries than ALM at every size, but up to {sgmca_fig3.fewer} of them where the paper says half.
      At n = 3000 it needs {sgmca_fig3.largest_seen}% of all entries (printed: 1.4%).
  Figure 4:
    finding: >-
      At rank 5 SGMCA beats its rival over {sgmca_fig4.wins_mostly}% of our range of densities. From density 0.5 on it
      survives {sgmca_fig4.least_gain} to {sgmca_fig4.greatest_gain}% more errors (printed: 15 to 25%). It still loses
      at 0.2, and recovers nothing at 0.15 and below.
  Figure 5:
    finding: >-
      At rank 15 SGMCA beats its rival over {sgmca_fig5.wins_mostly}% of our range of densities. From density 0.5 on it
      survives {sgmca_fig5.least_gain} to {sgmca_fig5.greatest_gain}% more errors (printed: 15 to 25%). At 0.2 it
      recovers nothing.
  Figure 6:
    finding: >-
      At rank 25 SGMCA beats its rival over {sgmca_fig6.wins_mostly}% of our range of densities. From density 0.5 on it
      survives {sgmca_fig6.least_gain} to {sgmca_fig6.greatest_gain}% more errors (printed: 15 to 25%). It is behind at
      0.3, and recovers nothing at 0.2.

# The answer to each follow-up, and the conclusion of an experiment without a row above.
answers:
  sgmca_fig3:
    rounds:
      text: >-
        That is not the cause. If the rounds spare thin rows, SGMCA needs {sgmca_fig3.half_sparing} of ALM's entries,
        against {sgmca_fig3.half} otherwise.
  sgmca_fig4:
    rival:
      text: >-
        Yes. From density 0.5 on, the gain is {sgmca_fig4.least_gain} to {sgmca_fig4.greatest_gain}% by the paper's
        rule. Over the level at which half of AOP's trials succeed it is {sgmca_fig4.least_gain_halfway} to
        {sgmca_fig4.greatest_gain_halfway}%.
    low_density:
      text: >-
        At density 0.15 it does. At 0.1 it helps only if μ grows more slowly than the paper states.
      rests_on: [sgmca_fig4.larger_weight_helps, sgmca_fig4.wins_truncated_0.2, sgmca_fig4.wins_slow_growth]
    shrunk:
      text: &collapses >-
        It is unlikely. With the paper's λ = 0.02, SGMCA then recovers almost nothing.
      rests_on: [sgmca_fig4.wins_mostly_shrunk]
  sgmca_fig5:
    low_density:
      text: >-
        Yes. At density 0.2, where λ = 0.02 recovers nothing, the larger weight survives an error rate of
        {sgmca_fig5.larger_weight_helps}.
    shrunk:
      text: *collapses
      rests_on: [sgmca_fig5.wins_mostly_shrunk]
  sgmca_fig6:
    low_density:
      text: >-
        At density 0.3 it raises the error rate that SGMCA survives by {sgmca_fig6.larger_weight_helps}. At 0.2 neither
        weight recovers anything.
    shrunk:
      text: *collapses
      rests_on: [sgmca_fig6.wins_mostly_shrunk]
  sgmca_weight:
    conclusion:
      text: >-
        In our main set-up we see no such trend. The weight hardly matters, and the smallest weights fail first. If the
        singular values are shrunk, the large weights do fail at the highest error rate.
      rests_on: [sgmca_weight.less_weight, sgmca_weight.less_weight_shrunk]
    shrunk:
      text: >-
        Yes, but only through the highest error rate, where the large weights fail too. Up to there it is the small
        ones that fail.
      rests_on: [sgmca_weight.less_weight_shrunk]
  sgmca_speedups:
    conclusion:
      text: >-
        Our default is about {sgmca_speedups.faster} times as fast as the plain form where it gains least. Our goal
        was 3.

# What we know of why a claim differs or stays open.
sgmca_fig3:
  half_at_every_size:
    tested_by: [half_convex]
    cause: >-
      Our ratio is well above a half, but our tolerance reaches 0.67. The paper expects its ALM to match the convex
      program. Ours drops small singular values and has a large weight, and so it needs fewer entries than that
      program even at its best weight, which leaves the greedy rounds less to gain. SGMCA does need about half the
      entries of that program.
  half:
    cause: >-
      Our ratio is well above a half, but our tolerance reaches 0.67. Other weights change it little.
  half_sparing:
    cause: >-
      Sparing thin rows leaves the ratio where it was.

sgmca_fig4:
  gain_as_printed:
    tested_by: [least_gain_halfway, greatest_gain_halfway]
    cause: >-
      SGMCA gains more than the paper says at high densities, and loses at low ones. The paper copied AOP's curve from
      another study, whose rule for success we could not check. A laxer rule for AOP lowers the gain, but at the
      highest densities it stays above the printed range. Six times the rounds leave AOP's boundary where it was.
  wins_elsewhere:
    tested_by: [wins_elsewhere_0.2]
    cause: >-
      With λ = 0.02 our SGMCA overtakes AOP between the densities 0.2 and 0.3, a little later than the paper's 0.175.
      The paper blames the small weight for the loss, and with λ = 0.2 ours leads at 0.2 too.
  wins_truncated_0.2:
    tested_by: [wins_slow_growth]
    cause: >-
      SGMCA wins at density 0.15, and recovers nothing at 0.1. There the paper's growth of μ is too fast. With a
      growth of 1.05 and nothing else changed, it wins by a wide margin at both. We cannot know the lowest density of
      the paper's figure.
  least_gain:
    cause: &above_the_range >-
      Our gain lies above the printed range. The paper copied AOP's curve from another study, whose rule for success
      we could not check.
  greatest_gain:
    cause: *above_the_range
  least_gain_halfway:
    cause: &laxer_rule >-
      The laxer rule for AOP lowers the gain, which still grows with the density.
  greatest_gain_halfway:
    cause: *laxer_rule
  lead_as_printed:
    cause: >-
      Read as percentage points, the lead rises through the printed range as the density grows.
  wins_mostly_shrunk:
    cause: &shrunk >-
      If ALM still shrinks the singular values, λ = 0.02 makes it cheaper to call the entries errors than to fit them,
      and the estimate collapses. So we think that the authors did not shrink them.

sgmca_fig5:
  gain_as_printed:
    cause: &near_the_range >-
      Where SGMCA wins, our gain lies mostly above the printed range, and often by less than a search can resolve. The
      paper copied AOP's curve from another study, whose rule for success we could not check.
  wins_elsewhere:
    cause: >-
      The weight λ = 0.02 is too small for the lowest densities, as the paper says of rank 5. Its curve of AOP is the
      shorter one, so it may not have compared the two there.
  least_gain:
    cause: &at_the_top >-
      This gain lies near the top of the printed range.
  greatest_gain:
    cause: *above_the_range
  lead_as_printed:
    cause: &in_points >-
      Read as percentage points, the lead lies mostly below the printed range.
  wins_mostly_shrunk:
    cause: *shrunk

sgmca_fig6:
  gain_as_printed:
    cause: *near_the_range
  wins_elsewhere:
    cause: >-
      SGMCA is behind at the two lowest densities, where AOP survives few errors too. The paper's curve of AOP is the
      shorter one, so it may not have compared the two there.
  least_gain:
    cause: *at_the_top
  greatest_gain:
    cause: *above_the_range
  lead_as_printed:
    cause: *in_points
  wins_mostly_shrunk:
    cause: *shrunk

sgmca_weight:
  less_weight:
    tested_by: [less_weight_shrunk]
    cause: >-
      We leave the kept singular values unshrunk. The weight then hardly matters over the paper's whole range, and the
      smallest weights fail first. With shrinkage the large weights fail at the highest error rate. The paper gives no
      set-up for its remark.

sgmca_speedups:
  faster:
    cause: >-
      The gain is near our goal where ALM finds the rank, and far below it with a fixed rank. Plain SGMCA settles
      there within a few rounds, so less is left to save.
  no_loss:
    cause: >-
      In one setting the default ends a little below the plain boundary, by less than the searches can resolve.
  joined_faster:
    cause: >-
      With a fixed rank the two proposals together are slower than the plain form. The default's gain there comes from
      our other tuning.
