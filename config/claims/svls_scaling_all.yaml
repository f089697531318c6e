origin: >-
  The values at τ = 0.1 come from the result files that the authors published at github.com/avishaiwa/SVLS, commit
  ac71048. Those at τ = 0.01 are a tenth of them.

curves:
  - series: "SVLS"
    panel: "τ = 0.01"
    source: derived
    x: [20, 100, 200, 2000]
    y: [0.0101, 0.009, 0.0088, 0.0087]
  - series: "SVLS"
    panel: "τ = 0.1"
    source: authors' data
    x: [20, 100, 200, 2000]
    y: [0.101, 0.09, 0.088, 0.087]

claims:
  n20_0.01:
    text: Mean error at n = 20, τ = 0.01
    kind: follow-up
    published: 0.0101
    source: derived
    tolerance: {relative: 0.1}
  n100_0.01:
    text: Mean error at n = 100, τ = 0.01
    kind: follow-up
    published: 0.009
    source: derived
    tolerance: {relative: 0.1}
  n200_0.01:
    text: Mean error at n = 200, τ = 0.01
    kind: follow-up
    published: 0.0088
    source: derived
    tolerance: {relative: 0.1}
  n2000_0.01:
    text: Mean error at n = 2000, τ = 0.01
    kind: follow-up
    published: 0.0087
    source: derived
    tolerance: {relative: 0.1}
  n20_0.1:
    text: Mean error at n = 20, τ = 0.1
    kind: paper
    published: 0.101
    source: authors' data
    tolerance: {relative: 0.1}
  n100_0.1:
    text: Mean error at n = 100, τ = 0.1
    kind: paper
    published: 0.09
    source: authors' data
    tolerance: {relative: 0.1}
  n200_0.1:
    text: Mean error at n = 200, τ = 0.1
    kind: paper
    published: 0.088
    source: authors' data
    tolerance: {relative: 0.1}
  n2000_0.1:
    text: Mean error at n = 2000, τ = 0.1
    kind: paper
    published: 0.087
    source: authors' data
    tolerance: {relative: 0.1}

answers:
  conclusion:
    text: >-
      The error goes from {svls_scaling_all.n20_0.1} at n = 20 to {svls_scaling_all.n2000_0.1} at n = 2000 for τ = 0.1,
      as in the authors' data.
