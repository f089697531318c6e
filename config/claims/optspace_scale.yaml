origin: >-
  The abstract and section 1.4. The paper has no curve.

claims:
  exact:
    text: Exact recovery at n = 100,000 (greatest relative error)
    kind: paper
    source: statement
    tolerance: {at_most: 0.0001}
  linear_time:
    text: Exponent of the CPU time in the number of entries
    kind: follow-up
    published: 1
    source: statement
    tolerance: {absolute: 0.25}
    timing: true

answers:
  conclusion:
    text: >-
      Recovery at n = 100,000 is exact, and the time grows as the entries to the power {optspace_scale.linear_time}.
    rests_on: [optspace_scale.exact]
