origin: >-
  The rates come from the result files that the authors published at github.com/avishaiwa/SVLS, commit ac71048. The
  counts of entries are from section 5.1. The later run is theirs of 20 May 2015.

curves:
  - series: "SVLS"
    source: authors' data
    x: [0.0133, 0.0267, 0.0400, 0.0533, 0.0667, 0.0800, 0.0933, 0.1067, 0.1200, 0.1333, 0.1467, 0.1600, 0.1733, 0.1867,
          0.2000, 0.2133, 0.2267, 0.2400, 0.2533, 0.2667, 0.2800, 0.2933, 0.3067, 0.3200, 0.3333, 0.3467, 0.3600, 0.3733,
      0.3867, 0.4000]
    y: [0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1]
  - series: "OptSpace"
    source: authors' data
    x: [0.0133, 0.0267, 0.0400, 0.0533, 0.0667, 0.0800, 0.0933, 0.1067, 0.1200, 0.1333, 0.1467, 0.1600, 0.1733, 0.1867,
          0.2000, 0.2133, 0.2267, 0.2400, 0.2533, 0.2667, 0.2800, 0.2933, 0.3067, 0.3200, 0.3333, 0.3467, 0.3600, 0.3733,
      0.3867, 0.4000]
    y: [0, 0, 0, 0, 0, 0, 0.24, 0.60, 0.88, 0.94, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1]
  - series: "SVT"
    source: authors' data
    x: [0.0133, 0.0267, 0.0400, 0.0533, 0.0667, 0.0800, 0.0933, 0.1067, 0.1200, 0.1333, 0.1467, 0.1600, 0.1733, 0.1867,
          0.2000, 0.2133, 0.2267, 0.2400, 0.2533, 0.2667, 0.2800, 0.2933, 0.3067, 0.3200, 0.3333, 0.3467, 0.3600, 0.3733,
      0.3867, 0.4000]
    y: [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0.08, 0.18, 0.30, 0.54, 0.62, 0.84, 0.92, 0.96, 0.98, 0.98, 0.98,
          0.98, 0.98, 1, 1]

claims:
  least_entries:
    text: SVLS recovers the matrix from the least possible entries if it takes the rank of the measured columns (the
      least k from which it always succeeds)
    kind: paper
    published: 3
    source: statement
    tolerance: {absolute: 0}
  rivals_need_more:
    text: Both rivals need over twice as many entries to succeed 9 times in 10 (the lesser number, for each degree of
      freedom)
    kind: paper
    source: statement
    tolerance: {above: 2}
  known_rank:
    text: Algorithm 1 recovers the matrix from the least possible entries if it is told the rank (the least k from which
      it always succeeds)
    kind: paper
    published: 3
    source: statement
    tolerance: {absolute: 0}
  least_with_elbow:
    text: SVLS recovers the matrix from the least possible entries with the elbow rule (the least k from which it always
      succeeds)
    kind: paper
    published: 3
    source: statement
    tolerance: {absolute: 0}
    tested_by: [least_entries]
    established: true
    cause: >-
      The elbow rule looks for a gap between two singular values of the k measured columns, so it cannot answer k. The
      authors' saved rates also rise one step late.
  estimated_rank:
    text: The least k from which SVLS always succeeds, with the elbow rule
    kind: paper
    published: 4
    source: authors' data
    tolerance: {absolute: 0}
  optspace_half:
    text: The 2k/n at which OptSpace succeeds half the time
    kind: paper
    published: 0.103
    source: authors' data
    tolerance: {absolute: 0.03}
  svt_half:
    text: The 2k/n at which SVT succeeds half the time
    kind: paper
    published: 0.251
    source: authors' data
    tolerance: {absolute: 0.03}
  optspace_most:
    text: Entries that OptSpace needs to succeed 9 times in 10, for each degree of freedom
    kind: paper
    published: 3
    source: printed
    tolerance: {relative: 0.25}
    tested_by: [true_rank_most]
    cause: >-
      If OptSpace is told the rank, it needs about the printed number of entries. With the rank guess of its own code it
      needs more, as it does in the authors' later run. We cannot know which they used for the figure.
  svt_most:
    text: Entries that SVT needs to succeed 9 times in 10, for each degree of freedom
    kind: paper
    published: 8
    source: printed
    tolerance: {relative: 0.25}
  true_rank_half:
    text: The 2k/n at which OptSpace succeeds half the time if it is told the rank
    kind: follow-up
    published: 0.103
    source: authors' data
    tolerance: {absolute: 0.03}
  true_rank_most:
    text: Entries that OptSpace needs to succeed 9 times in 10 if it is told the rank, for each degree of freedom
    kind: follow-up
    published: 3
    source: printed
    tolerance: {relative: 0.25}
  optspace_rerun:
    text: The 2k/n at which OptSpace succeeds half the time, against the authors' later run
    kind: follow-up
    published: 0.124
    source: authors' data
    tolerance: {absolute: 0.03}

results:
  Figure 1:
    subject: How few entries does each method need, without noise?
    conclusion:
      SVLS takes the rank of the measured columns: [least_entries, rivals_need_more]
      it is told the rank: [known_rank, rivals_need_more]
      it uses the elbow rule: [least_with_elbow, rivals_need_more]
    numbers: [estimated_rank, optspace_half, optspace_most, svt_half, svt_most]
    caveat: >-
      The paper names three ways to get the rank. We take 9 successes in 10 for its "guarantee". We compare with the
      authors' saved rates, which lie two steps left of the printed curves.
    finding: >-
      SVLS recovers the matrix from the least possible number of entries, or from one row and column more with the elbow
      rule. OptSpace needs {svls_fig1.optspace_most} times as many rather than 3, unless it is told the rank.

answers:
  least_rows:
    text: >-
      Yes. With the rank of the measured columns it succeeds from k = {svls_fig1.least_entries}, as the paper's text
      says. With the elbow rule it succeeds from k = {svls_fig1.estimated_rank}, as in the authors' saved rates.
  true_rank:
    text: >-
      Yes. It then needs {svls_fig1.true_rank_most} times the least number of entries, where the paper says 3. With its
      own guess it needs {svls_fig1.optspace_most} times.
    rests_on: [svls_fig1.true_rank_half]

findings:
  - kind: holds
    text: >-
      Without noise, as many whole rows and columns as the rank recover a matrix exactly. No fewer entries could. That
      takes the paper's estimate of the rank for data without noise; its elbow rule needs one row more. SVT needs
      {svls_fig1.svt_most} times as many random entries to succeed 9 times in 10.
    rests_on: [svls_fig1.least_entries, svls_fig1.estimated_rank]
  - kind: differs
    text: >-
      To succeed 9 times in 10, OptSpace needs {svls_fig1.optspace_most} times the least number of entries, where the
      paper says 3. If it is told the rank it needs {svls_fig1.true_rank_most} times. With its own guess of the rank it
      agrees with a later run of the authors. So the paper is, if anything, generous to its rival.
    rests_on: [svls_fig1.optspace_rerun]
  - kind: misprint
    text: >-
      For Figure 1 the text has SVLS succeed at 0.04, the saved rates at 0.053, and the figure file at 0.08. The two
      estimates of the rank explain the first two, and we cannot explain the third. The authors' file for Figure 2
      matches rank 5, where the paper says 3.
    rests_on: [svls_fig1.least_entries, svls_fig1.estimated_rank, svls_fig2.a_svls]
