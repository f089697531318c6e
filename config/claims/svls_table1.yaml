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
    revised: &comparison >-
      It was added after a run. The main claims were the seven errors of SVLS, but the paper concludes from how the
      solvers compare.
  better_with_few:
    text: With few measurements, at rank 20, SVLS is the most accurate (greatest ratio of its error to a rival's)
    kind: paper
    source: statement
    tolerance: {below: 1}
    revised: *comparison
  comparable_with_many:
    text: In the other rows it is comparable (the same ratio)
    kind: paper
    source: derived
    tolerance: {at_most: 1.62}
    revised: >-
      It was added after a run, as part of the paper's conclusion. The limit is the greatest ratio that the paper calls
      comparable in its own table, 0.081 over 0.05.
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
    text: Error of SVT at rank 20, noise ratio 0.01
    kind: paper
    published: 0.76
    source: printed
    tolerance: {relative: 0.15}
    revised: &random_stop >-
      SVT first ran with its own paper's step, and diverged. It now has the authors' step and a random last step, which
      we chose after seeing its error swing.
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
    text: Error of SVT at rank 20, noise ratio 0.1
    kind: paper
    published: 0.86
    source: printed
    tolerance: {relative: 0.15}
    revised: *random_stop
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
    source: statement
    tolerance: {at_least: 10}
    timing: true
  faster_than_svt:
    text: SVLS is at least 10 times faster than SVT (least ratio of CPU times)
    kind: paper
    source: statement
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
    revised: &tests_a_cause >-
      It was added to test the cause of a difference, and has the tolerance of the claim that differs.
  row5_optspace_median:
    text: Median error of OptSpace at rank 20, noise ratio 0.1
    kind: follow-up
    published: 0.98
    source: printed
    tolerance: {relative: 0.15}
    revised: *tests_a_cause
  faster_in_low_noise:
    text: SVLS is at least 10 times faster than SVT in the rows with a noise ratio below 1
    kind: follow-up
    source: statement
    tolerance: {at_least: 10}
    timing: true
    revised: *tests_a_cause
    cause: >-
      At rank 10 and a noise ratio of 0.1 the ratio is very near 10, so it can fall on either side on another machine.
  row2_later_stop:
    text: Error of SVT with the later stop at rank 10, noise ratio 0.1
    kind: follow-up
    published: 0.05
    source: printed
    tolerance: {relative: 0.15}
    revised: *tests_a_cause
  row6_later_stop:
    text: Error of SVT with the later stop at rank 50, noise ratio 0.1
    kind: follow-up
    published: 0.069
    source: printed
    tolerance: {relative: 0.15}
    revised: *tests_a_cause
    cause: >-
      The later stop gives a smaller error than the printed one.

results:
  Table 1:
    subject: How fast and how accurate is SVLS beside its rivals, on large noisy matrices?
    main: [fastest, better_with_few, comparable_with_many]
    others: [row1_svls, row2_svls, row3_svls, row4_svls, row5_svls, row6_svls, row7_svls, row1_optspace, row2_optspace,
          row3_optspace, row4_optspace, row5_optspace, row6_optspace, row7_optspace, row1_svt, row2_svt, row3_svt,
          row4_svt, row5_svt, row6_svt, row7_svt, faster_than_optspace, faster_than_svt]
    finding: >-
      SVLS is the fastest, and about as accurate as its rivals. It wins at rank 20, where it is told the rank and
      OptSpace guesses it. Two of SVT's errors are larger than printed, and the caption's tenfold speed fails under
      heavy noise, as it does in the paper's own table.

answers:
  rank:
    text: >-
      It decides the two rows at rank 20. OptSpace fails there because it guesses the rank, and it beats SVLS if it is
      told the rank.
    rests_on: [svls_table1.row4_optspace_median, svls_table1.row5_optspace_median]
  svt_stop:
    text: >-
      In part. At rank 10 and noise ratio 0.1 the later stop gives {svls_table1.row2_later_stop}, and the paper prints
      0.05. At rank 50 it gives {svls_table1.row6_later_stop}, which is below the printed 0.069.

findings:
  - kind: holds
    text: >-
      All seven errors of SVLS in Table 1 match. In the row where its lead is least, SVLS is about
      {svls_table1.faster_than_optspace} times as fast as OptSpace. It is the most accurate at rank 20, where it is told
      the rank and OptSpace guesses it. Elsewhere its error is at most {svls_table1.comparable_with_many} times a
      rival's.
    rests_on: [svls_table1.better_with_few, svls_table1.row1_svls, svls_table1.row2_svls, svls_table1.row3_svls,
          svls_table1.row4_svls, svls_table1.row5_svls, svls_table1.row6_svls, svls_table1.row7_svls]
  - kind: differs
    text: >-
      Two errors of SVT in Table 1 are smaller than ours. They depend on where SVT stops, which is not stated. Under
      heavy noise SVLS is only {svls_table1.faster_than_svt} times as fast as SVT. The paper's own times there are under
      tenfold too, so its caption overstates its table.
    rests_on: [svls_table1.row2_svt, svls_table1.row6_svt]
