origin: The values are the means of five runs in Table 5.3 of the preprint, for n = 1000 and rank 10.

curves:
  - {series: SVT, source: printed, x: [0.01, 0.1, 1], y: [0.0078, 0.072, 0.52]}

claims:
  below_noise: {text: The error is below the noise (its greatest ratio to it), source: derived, tolerance: {below: 1}}
  error_0.01: {text: Error at noise 0.01, source: printed, published: 0.0078, tolerance: &error {relative: 0.15}}
  error_0.1: {text: Error at noise 0.1, source: printed, published: 0.072, tolerance: *error}
  error_1: {text: Error at noise 1, source: printed, published: 0.52, tolerance: *error}
  steps_0.01: {text: Steps at noise 0.01, source: printed, published: 51, tolerance: &steps {relative: 0.1, absolute: 1}}
  steps_0.1: {text: Steps at noise 0.1, source: printed, published: 19, tolerance: *steps}
  steps_1: {text: Steps at noise 1, source: printed, published: 3, tolerance: *steps}

results:
  Table 5.3:
    conclusion: [below_noise]
    numbers: [error_0.01, error_0.1, error_1, steps_0.01, steps_0.1, steps_1]
