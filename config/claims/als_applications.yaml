origin: >-
  None: the paper lists the applications and runs none.

claims:
  compressed_data:
    text: A compressed data matrix is recovered (median SRER in dB at ρ = 0.5)
    kind: ours
    source: derived
    tolerance: {at_least: 20}
  covariance:
    text: A covariance matrix is recovered (median SRER in dB at ρ = 0.5)
    kind: ours
    source: derived
    tolerance: {at_least: 20}
  distances:
    text: A distance matrix is recovered (median SRER in dB at ρ = 0.5)
    kind: ours
    source: derived
    tolerance: {at_least: 20}
  system:
    text: A system is identified (median SRER in dB at ρ = 0.5)
    kind: ours
    source: derived
    tolerance: {at_least: 20}

answers:
  conclusion:
    text: >-
      All four work. From half as many measurements as entries, the estimate is more accurate than the measurements
      were.
    rests_on: [als_applications.compressed_data, als_applications.covariance, als_applications.distances,
          als_applications.system]

findings:
  - kind: beyond
    text: >-
      The paper lists four applications and runs none. All four work in set-ups of our own, with the library's solver,
      which ends the Hankel one with our Gauss-Newton steps.
    rests_on: [als_applications.compressed_data, als_applications.covariance, als_applications.distances,
          als_applications.system]
