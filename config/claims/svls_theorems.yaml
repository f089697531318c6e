origin: >-
  Section 4 and Example 1. The tolerances are ours.

claims:
  theorem_1:
    text: "Theorem 1: exact recovery at k = r (greatest relative error)"
    kind: paper
    source: statement
    tolerance: {below: 0.001}
  theorem_2_n:
    text: "Theorem 2: the constant does not grow with the size, over a 16-fold range (greatest ratio to that at a smaller one)"
    kind: paper
    source: statement
    tolerance: {at_most: 1.25}
  theorem_2_r:
    text: >-
      Theorem 2: the constant does not grow with the rank, over a 16-fold range (greatest ratio to that at a smaller
      one)
    kind: paper
    source: statement
    tolerance: {at_most: 2}
  theorem_2_coherence:
    text: >-
      Theorem 2: the constant does not grow with the coherence, over a 16-fold range (greatest ratio to that at a
      smaller one)
    kind: paper
    source: statement
    tolerance: {at_most: 2}
  theorem_3_n:
    text: "Theorem 3: error over bound is steady in n (greatest over least)"
    kind: paper
    source: statement
    tolerance: {at_most: 2}
  theorem_3_r:
    text: "Theorem 3: error over bound is steady in r (greatest over least)"
    kind: paper
    source: statement
    tolerance: {at_most: 2}
  theorem_3_k:
    text: "Theorem 3: error over bound is steady in k (greatest over least)"
    kind: paper
    source: statement
    tolerance: {at_most: 2}
  theorem_3_any_noise:
    text: >-
      Theorem 3: three other kinds of noise need no larger constant than Gaussian noise (ratio of the greatest constants
      over all n, r and k)
    kind: paper
    source: statement
    tolerance: {at_most: 2}
  remark_1:
    text: "Remark 1: directions that all rows but one leave undetermined, at rank 1"
    kind: paper
    published: 1
    source: statement
    tolerance: {absolute: 0}
  example_norm:
    text: "Example 1: the nuclear norm of X₀ over n is √2/3"
    kind: paper
    published: 0.4714
    source: printed
    tolerance: {relative: 0.01}
    tested_by: [example_sum]
    established: true
    cause: >-
      This is a misprint. The two singular values that the paper gives are right, and their sum is 2√2 n/3. That is
      still below n, so the example stands.
  example_smaller:
    text: >-
      Example 1: the nuclear norm of X₀ over n is below that of X, which is 1
    kind: follow-up
    source: statement
    tolerance: {below: 1}
  example_fails:
    text: "Example 1: minimising the nuclear norm fails (relative error)"
    kind: paper
    source: statement
    tolerance: {above: 0.1}
  example_sum:
    text: >-
      Example 1: the nuclear norm of X₀ over n, against the sum of the two singular values that the paper prints
    kind: follow-up
    published: 0.9428
    source: derived
    tolerance: {relative: 0.01}

results:
  Theorem 1:
    subject: Do as many Gaussian rows and columns as the rank give the matrix exactly?
    conclusion: [theorem_1]
    finding: >-
      With as many Gaussian rows and columns as the rank, recovery was exact in every trial.
  Theorem 2:
    subject: How many plain rows and columns give the matrix exactly?
    conclusion: [theorem_2_n, theorem_2_r, theorem_2_coherence]
    caveat: >-
      The theorem leaves its constant open, so the limits on its growth are ours. We chose hard matrices of a given
      coherence, and test the limit β = 1.
    finding: >-
      The theorem's number suffices with a constant that hardly grows. Over 16-fold ranges it changes by a factor of
      {svls_theorems.theorem_2_n} with the size, {svls_theorems.theorem_2_r} with the rank and
      {svls_theorems.theorem_2_coherence} with the coherence.
  Theorem 3:
    subject: Does the error under noise keep to the theorem's bound?
    conclusion: [theorem_3_n, theorem_3_r, theorem_3_k, theorem_3_any_noise]
    caveat: >-
      The theorem leaves its constant open, so the limits on its growth are ours.
    finding: >-
      The error stays within a constant factor of the bound as the size, the rank and the measurements grow. That is so
      under Gaussian noise and under three other kinds.

answers:
  other_noises:
    text: >-
      Our runs agree with it. The greatest constant under these three is {svls_theorems.theorem_3_any_noise} times the
      greatest under Gaussian noise.

findings:
  - kind: misprint
    text: >-
      In section 5.1, r(2n − r) is 891, not 894. In Example 1 the nuclear norm is {svls_theorems.example_norm} n, twice
      the printed value; the conclusion stands. The transposes in eq. (7) do not fit, and the rounding after eq. (10)
      should average the row and the column estimate.
