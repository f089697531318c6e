origin: >-
  The points come from the result files that the authors published at github.com/avishaiwa/SVLS, commit ac71048. The
  slopes are printed in the caption.

curves:
  - series: "SVLS"
    panel: "r = 2"
    source: authors' data
    x: [0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.07, 0.08, 0.09, 0.1]
    y: [0.00143, 0.00286, 0.00453, 0.00575, 0.00751, 0.00845, 0.0100, 0.0116, 0.0127, 0.0146]
  - series: "SVLS"
    panel: "r = 4"
    source: authors' data
    x: [0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.07, 0.08, 0.09, 0.1]
    y: [0.00210, 0.00419, 0.00616, 0.00863, 0.0103, 0.0123, 0.0145, 0.0162, 0.0189, 0.0215]
  - series: "SVLS"
    panel: "r = 6"
    source: authors' data
    x: [0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.07, 0.08, 0.09, 0.1]
    y: [0.00280, 0.00532, 0.00765, 0.0104, 0.0127, 0.0160, 0.0176, 0.0208, 0.0232, 0.0261]
  - series: "SVLS"
    panel: "r = 8"
    source: authors' data
    x: [0.01, 0.02, 0.03, 0.04, 0.05, 0.06, 0.07, 0.08, 0.09, 0.1]
    y: [0.00307, 0.00640, 0.00949, 0.0123, 0.0156, 0.0183, 0.0213, 0.0243, 0.0277, 0.0304]

claims:
  slope_r2:
    text: Slope of the error in τ at r = 2
    kind: paper
    published: 0.145
    source: printed
    tolerance: {relative: 0.1}
    tested_by: [less_noise_r2]
    cause: &too_little_noise >-
      The published errors lie below the Cramér-Rao bound of the set-up as stated, so no unbiased estimator reaches
      them. We get them if the noise is smaller by a factor of √2, and also if only the measured columns carry noise.
      Both set-ups are fitted, and we cannot know what the authors ran. A later run that they saved agrees with ours.
  slope_r4:
    text: Slope of the error in τ at r = 4
    kind: paper
    published: 0.208
    source: printed
    tolerance: {relative: 0.1}
    tested_by: [less_noise_r4]
    cause: *too_little_noise
  slope_r6:
    text: Slope of the error in τ at r = 6
    kind: paper
    published: 0.25
    source: printed
    tolerance: {relative: 0.1}
    tested_by: [less_noise_r6]
    cause: *too_little_noise
  slope_r8:
    text: Slope of the error in τ at r = 8
    kind: paper
    published: 0.3
    source: printed
    tolerance: {relative: 0.1}
    tested_by: [less_noise_r8]
    cause: *too_little_noise
  rerun_r2:
    text: Slope of the error in τ at r = 2, against a later run that the authors saved
    kind: follow-up
    published: 0.204
    source: authors' data
    tolerance: {relative: 0.1}
  rerun_r4:
    text: Slope of the error in τ at r = 4, against a later run that the authors saved
    kind: follow-up
    published: 0.292
    source: authors' data
    tolerance: {relative: 0.1}
  rerun_r6:
    text: Slope of the error in τ at r = 6, against a later run that the authors saved
    kind: follow-up
    published: 0.364
    source: authors' data
    tolerance: {relative: 0.1}
  rerun_r8:
    text: Slope of the error in τ at r = 8, against a later run that the authors saved
    kind: follow-up
    published: 0.426
    source: authors' data
    tolerance: {relative: 0.1}
  linear:
    text: The error is linear in the noise (R² of the straight line, at the worst rank)
    kind: paper
    source: statement
    tolerance: {above: 0.99}
  steeper_with_rank:
    text: The slope grows with the rank (its exponent)
    kind: paper
    source: statement
    tolerance: {above: 0}
  sqrt_rank:
    text: The slope grows as the square root of the rank (its exponent)
    kind: paper
    published: 0.5
    source: printed
    tolerance: {absolute: 0.1}
  less_noise_r2:
    text: The slope at r = 2 if the noise is smaller by √2
    kind: follow-up
    published: 0.145
    source: printed
    tolerance: {relative: 0.1}
  one_block_r2:
    text: The slope at r = 2 with noise on one block
    kind: follow-up
    published: 0.145
    source: printed
    tolerance: {relative: 0.1}
  less_noise_r4:
    text: The slope at r = 4 if the noise is smaller by √2
    kind: follow-up
    published: 0.208
    source: printed
    tolerance: {relative: 0.1}
  one_block_r4:
    text: The slope at r = 4 with noise on one block
    kind: follow-up
    published: 0.208
    source: printed
    tolerance: {relative: 0.1}
  less_noise_r6:
    text: The slope at r = 6 if the noise is smaller by √2
    kind: follow-up
    published: 0.25
    source: printed
    tolerance: {relative: 0.1}
  one_block_r6:
    text: The slope at r = 6 with noise on one block
    kind: follow-up
    published: 0.25
    source: printed
    tolerance: {relative: 0.1}
  less_noise_r8:
    text: The slope at r = 8 if the noise is smaller by √2
    kind: follow-up
    published: 0.3
    source: printed
    tolerance: {relative: 0.1}
  one_block_r8:
    text: The slope at r = 8 with noise on one block
    kind: follow-up
    published: 0.3
    source: printed
    tolerance: {relative: 0.1}

results:
  Figure 4:
    subject: How does the error of SVLS grow with the noise and the rank?
    conclusion: [linear, steeper_with_rank]
    numbers: [sqrt_rank, slope_r2, slope_r4, slope_r6, slope_r8]
    finding: >-
      The error is linear in the noise, and grows as the rank to the power {svls_fig4.sqrt_rank}. But our slope at rank
      2 is {svls_fig4.slope_r2}, not 0.145. All four printed slopes fit noise that is smaller by √2, a factor that we
      fitted.

answers:
  one_block:
    text: >-
      Yes, both variants would. With the smaller noise the slopes are {svls_fig4.less_noise_r2},
      {svls_fig4.less_noise_r4}, {svls_fig4.less_noise_r6} and {svls_fig4.less_noise_r8}. With noise on one block they
      are {svls_fig4.one_block_r2}, {svls_fig4.one_block_r4}, {svls_fig4.one_block_r6} and {svls_fig4.one_block_r8}. We
      cannot know what the authors ran.
  descent:
    text: >-
      No. The descent comes near the bound, and the published errors lie below the bound.
    rests_on: [svls_fig4.slope_r2, svls_fig4.slope_r8]
