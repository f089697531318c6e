origin: >-
  The abstract, and sections 1.3 and 1.4. The paper has no curve.

claims:
  exact:
    text: Exact recovery at n = 100,000 (greatest relative error)
    kind: paper
    source: statement
    tolerance: {at_most: 0.0001}
  projection_steps:
    text: The projection takes a multiple of log n steps of subspace iteration (greatest ratio of steps / log n to that
      at a smaller size)
    kind: paper
    source: statement
    tolerance: {at_most: 1.25}
  cleaning_steps:
    text: The steps of the cleaning grow no faster than log n (greatest ratio of steps / log n to that at a smaller
      size)
    kind: follow-up
    source: derived
    tolerance: {at_most: 1.25}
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
  steps:
    text: >-
      It grows no faster than log n. From one size to any larger one, the steps over log n change by a factor of at most
      {optspace_scale.projection_steps} for the projection, and {optspace_scale.cleaning_steps} for the cleaning.
