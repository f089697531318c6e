origin: >-
  Table 1 of the paper, its caption, and the text on it in section 5.1.

curves:
  - series: "SVLS"
    panel: "Error"
    source: printed
    x: [0, 1, 2, 3, 4, 5, 6]
    y: [0.0063, 0.064, 0.612, 0.029, 0.3, 0.081, 0.72]
  - series: "SVLS"
    panel: "Time"
    source: printed
    x: [0, 1, 2, 3, 4, 5, 6]
    y: [0.15, 0.15, 0.16, 0.12, 0.12, 0.7, 0.6]
  - series: "OptSpace"
    panel: "Error"
    source: printed
    x: [0, 1, 2, 3, 4, 5, 6]
    y: [0.004, 0.044, 0.49, 0.97, 0.98, 0.05, 0.61]
  - series: "OptSpace"
    panel: "Time"
    source: printed
    x: [0, 1, 2, 3, 4, 5, 6]
    y: [20.8, 21.7, 24.5, 25.6, 40.1, 1200, 1300]
  - series: "SVT"
    panel: "Error"
    source: printed
    x: [0, 1, 2, 3, 4, 5, 6]
    y: [0.0073, 0.05, 0.51, 0.76, 0.86, 0.069, 0.59]
  - series: "SVT"
    panel: "Time"
    source: printed
    x: [0, 1, 2, 3, 4, 5, 6]
    y: [18.7, 11, 1, 4.4, 6.5, 13, 5]

claims:
  fastest:
    text: SVLS is faster than both rivals in every row (least ratio of CPU times)
    kind: paper
    source: statement
    tolerance: {above: 1}
    timing: true
  better_with_few:
    text: With few measurements, at rank 20, SVLS is the most accurate (greatest ratio of its error to a rival's)
    kind: paper
    source: statement
    tolerance: {below: 1}
  comparable_with_many:
    text: At the ranks 10 and 50 SVLS is comparable (greatest ratio of its error to a rival's; the limit is the greatest
      in the paper's table)
    kind: paper
    source: statement
    tolerance: {at_most: 1.62}
  row1_svls:
    text: Error of SVLS at rank 10, noise ratio 0.01
    kind: paper
    published: 0.0063
    source: printed
    tolerance: {relative: 0.15}
  row1_optspace:
    text: Error of OptSpace at rank 10, noise ratio 0.01
    kind: paper
    published: 0.004
    source: printed
    tolerance: {relative: 0.15}
  row1_svt:
    text: Error of SVT at rank 10, noise ratio 0.01
    kind: paper
    published: 0.0073
    source: printed
    tolerance: {relative: 0.15}
  row2_svls:
    text: Error of SVLS at rank 10, noise ratio 0.1
    kind: paper
    published: 0.064
    source: printed
    tolerance: {relative: 0.15}
  row2_optspace:
    text: Error of OptSpace at rank 10, noise ratio 0.1
    kind: paper
    published: 0.044
    source: printed
    tolerance: {relative: 0.15}
  row2_svt:
    text: Error of SVT at rank 10, noise ratio 0.1
    kind: paper
    published: 0.05
    source: printed
    tolerance: {relative: 0.15}
    tested_by: [row2_later_stop]
    cause: >-
      The paper does not say where SVT stopped. We stop at the level of the noise, as SVT's own paper does, and get the
      error that it prints. A later stop gives the value here.
  row3_svls:
    text: Error of SVLS at rank 10, noise ratio 1
    kind: paper
    published: 0.612
    source: printed
    tolerance: {relative: 0.15}
  row3_optspace:
    text: Error of OptSpace at rank 10, noise ratio 1
    kind: paper
    published: 0.49
    source: printed
    tolerance: {relative: 0.15}
  row3_svt:
    text: Error of SVT at rank 10, noise ratio 1
    kind: paper
    published: 0.51
    source: printed
    tolerance: {relative: 0.15}
  row4_svls:
    text: Error of SVLS at rank 20, noise ratio 0.01
    kind: paper
    published: 0.029
    source: printed
    tolerance: {relative: 0.15}
  row4_optspace:
    text: Error of OptSpace at rank 20, noise ratio 0.01
    kind: paper
    published: 0.97
    source: printed
    tolerance: {relative: 0.15}
    tested_by: [row4_optspace_median]
    cause: &rare_good_guesses >-
      OptSpace mostly guesses a far too low rank and fails, as printed. In some trials it guesses a higher one and does
      well, which lowers our mean. The median is the printed value, and five trials can easily miss the good ones.
  row4_svt:
    text: SVT fails at rank 20, noise ratio 0.01 (its error, which depends on where it is stopped)
    kind: paper
    published: 0.76
    source: printed
    tolerance: {above: 0.5}
  row5_svls:
    text: Error of SVLS at rank 20, noise ratio 0.1
    kind: paper
    published: 0.3
    source: printed
    tolerance: {relative: 0.15}
  row5_optspace:
    text: Error of OptSpace at rank 20, noise ratio 0.1
    kind: paper
    published: 0.98
    source: printed
    tolerance: {relative: 0.15}
    tested_by: [row5_optspace_median]
    cause: *rare_good_guesses
  row5_svt:
    text: SVT fails at rank 20, noise ratio 0.1 (its error, which depends on where it is stopped)
    kind: paper
    published: 0.86
    source: printed
    tolerance: {above: 0.5}
  row6_svls:
    text: Error of SVLS at rank 50, noise ratio 0.1
    kind: paper
    published: 0.081
    source: printed
    tolerance: {relative: 0.15}
  row6_optspace:
    text: Error of OptSpace at rank 50, noise ratio 0.1
    kind: paper
    published: 0.05
    source: printed
    tolerance: {relative: 0.15}
  row6_svt:
    text: Error of SVT at rank 50, noise ratio 0.1
    kind: paper
    published: 0.069
    source: printed
    tolerance: {relative: 0.15}
    tested_by: [row6_later_stop]
    cause: >-
      The paper does not say where SVT stopped. We stop at the level of the noise, as SVT's own paper does, and get the
      error that it prints. The later stop overshoots: the value here lies between the two. The step makes no
      difference.
  row7_svls:
    text: Error of SVLS at rank 50, noise ratio 1
    kind: paper
    published: 0.72
    source: printed
    tolerance: {relative: 0.15}
  row7_optspace:
    text: Error of OptSpace at rank 50, noise ratio 1
    kind: paper
    published: 0.61
    source: printed
    tolerance: {relative: 0.15}
  row7_svt:
    text: Error of SVT at rank 50, noise ratio 1
    kind: paper
    published: 0.59
    source: printed
    tolerance: {relative: 0.15}
  faster_than_optspace:
    text: SVLS is at least 10 times faster than OptSpace (least ratio of CPU times)
    kind: paper
    source: printed
    tolerance: {at_least: 10}
    timing: true
  faster_than_svt:
    text: SVLS is at least 10 times faster than SVT (least ratio of CPU times)
    kind: paper
    source: printed
    tolerance: {at_least: 10}
    timing: true
    tested_by: [faster_in_low_noise]
    cause: >-
      Under heavy noise SVT stops after a few steps, so it has little to do. The paper's own times in those two rows
      give ratios of 6 and 8, so it is the caption that overstates the table.
  row4_optspace_median:
    text: Median error of OptSpace at rank 20, noise ratio 0.01
    kind: follow-up
    published: 0.97
    source: printed
    tolerance: {relative: 0.15}
  row5_optspace_median:
    text: Median error of OptSpace at rank 20, noise ratio 0.1
    kind: follow-up
    published: 0.98
    source: printed
    tolerance: {relative: 0.15}
  faster_in_low_noise:
    text: SVLS is at least 10 times faster than SVT in the rows with a noise ratio below 1
    kind: follow-up
    source: statement
    tolerance: {at_least: 10}
    timing: true
    cause: >-
      At rank 10 and a noise ratio of 0.1 the ratio is very near 10, so it can fall on either side on another machine.
  row2_later_stop:
    text: Error of SVT with the later stop at rank 10, noise ratio 0.1
    kind: follow-up
    published: 0.05
    source: printed
    tolerance: {relative: 0.15}
  row6_later_stop:
    text: Error of SVT with the later stop at rank 50, noise ratio 0.1
    kind: follow-up
    published: 0.069
    source: printed
    tolerance: {relative: 0.15}
    cause: >-
      The later stop gives a smaller error than the printed one.
  finds_rank:
    text: The elbow rule gives SVLS the true rank (share of all trials)
    kind: follow-up
    source: derived
    tolerance: {above: 0.9}
  row4_told_optspace:
    text: OptSpace beats SVLS at rank 20 and noise ratio 0.01 if it is told the rank (ratio of their errors)
    kind: follow-up
    source: derived
    tolerance: {below: 1}
  row5_told_optspace:
    text: OptSpace beats SVLS at rank 20 and noise ratio 0.1 if it is told the rank (ratio of their errors)
    kind: follow-up
    source: derived
    tolerance: {below: 1}

results:
  Table 1:
    subject: How fast and how accurate is SVLS beside its rivals, on large noisy matrices?
    conclusion: [fastest, better_with_few, comparable_with_many]
    numbers: [row1_svls, row2_svls, row3_svls, row4_svls, row5_svls, row6_svls, row7_svls, row1_optspace, row2_optspace,
          row3_optspace, row4_optspace, row5_optspace, row6_optspace, row7_optspace, row1_svt, row2_svt, row3_svt,
          row4_svt, row5_svt, row6_svt, row7_svt, faster_than_optspace, faster_than_svt]
    caveat: >-
      The paper does not say where SVT stopped, so we chose that, and at rank 20 we test only that SVT fails. SVLS is
      timed without a descent.
    finding: >-
      SVLS is the fastest, and about as accurate as its rivals. It wins at rank 20, where OptSpace guesses the rank
      wrongly. Two of SVT's errors are larger than printed. The caption's tenfold speed fails under heavy noise, as it
      does in the paper's own table.

answers:
  rank:
    text: >-
      It hardly matters to SVLS, whose elbow rule finds the rank in a share of {svls_table1.finds_rank} of the trials.
      OptSpace fails at rank 20 because its guess does. If it is told the rank, it has {svls_table1.row5_told_optspace}
      times the error of SVLS there.
    rests_on: [svls_table1.row4_told_optspace]
  svt_stop:
    text: >-
      In part. At rank 10 and noise ratio 0.1 the later stop gives {svls_table1.row2_later_stop}, and the paper prints
      0.05. At rank 50 it gives {svls_table1.row6_later_stop}, which is below the printed 0.069.

findings:
  - kind: holds
    text: >-
      All seven errors of SVLS in Table 1 match. In the row where its lead is least, SVLS is about
      {svls_table1.faster_than_optspace} times as fast as OptSpace. It is the most accurate at rank 20, where OptSpace
      guesses the rank wrongly. Elsewhere its error is at most {svls_table1.comparable_with_many} times a
      rival's.
    rests_on: [svls_table1.better_with_few, svls_table1.row1_svls, svls_table1.row2_svls, svls_table1.row3_svls,
          svls_table1.row4_svls, svls_table1.row5_svls, svls_table1.row6_svls, svls_table1.row7_svls]
  - kind: differs
    text: >-
      Two errors of SVT in Table 1 are smaller than ours. They depend on where SVT stops, which is not stated. Under
      heavy noise SVLS is only {svls_table1.faster_than_svt} times as fast as SVT. The paper's own times there are under
      tenfold too, so its caption overstates its table.
    rests_on: [svls_table1.row2_svt, svls_table1.row6_svt]
