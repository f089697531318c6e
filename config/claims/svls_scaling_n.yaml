origin: >-
  The level of the flat part comes from the result files that the authors published at github.com/avishaiwa/SVLS, commit
  ac71048. It is drawn at its two ends.

curves:
  - series: "SVLS"
    panel: "τ = 0.01"
    source: authors' data
    x: [50, 1000]
    y: [0.0064, 0.0064]
  - series: "SVLS"
    panel: "τ = 0.1"
    source: authors' data
    x: [50, 1000]
    y: [0.064, 0.064]

claims:
  flat_0.01:
    text: The error is flat for n ≥ 50, at τ = 0.01 (greatest distance from the saved 0.0064, in %)
    kind: paper
    source: authors' data
    tolerance: {at_most: 10}
  flat_0.1:
    text: The error is flat for n ≥ 50, at τ = 0.1 (greatest distance from the saved 0.064, in %)
    kind: paper
    source: authors' data
    tolerance: {at_most: 10}

answers:
  conclusion:
    text: >-
      From n = 50 on the error is flat, at the level in the authors' data.
    rests_on: [svls_scaling_n.flat_0.01, svls_scaling_n.flat_0.1]
