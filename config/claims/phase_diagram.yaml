origin: >-
  None: this experiment is our own. The limit follows from counting the degrees of freedom, and the two claims are our
  own goals.

claims:
  below_the_limit:
    text: Share of the matrices with fewer entries than degrees of freedom that any of the solvers recovers
    kind: ours
    published: 0
    source: derived
    tolerance: {below: 0.1}
  above_the_limit:
    text: Share of the matrices with at least two entries for each degree of freedom that complete recovers
    revised: Only the wording has changed, so that the claim can be read alone.
    kind: ours
    source: derived
    tolerance: {above: 0.9}

answers:
  conclusion:
    text: >-
      Left of the limit, the share of the matrices that any solver recovers is {phase_diagram.below_the_limit}. With at
      least twice as many entries as degrees of freedom, complete recovers a share of {phase_diagram.above_the_limit},
      without being told the rank.
