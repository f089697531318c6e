origin: >-
  The statement at the end of section 5.1.

claims:
  no_overfitting:
    text: No solver overfits (greatest ratio of the error on unseen entries to that on seen ones)
    kind: paper
    source: statement
    tolerance: {at_most: 2}
    tested_by: [with_more_rows]
    cause: >-
      The ratio passes our limit only for SVLS with 30 rows at rank 20, where the fit has few rows to spare. The paper's
      own point still holds: its errors over all entries are not flattered, since most entries are unseen.
  with_more_rows:
    text: No solver overfits where SVLS has at least twice as many rows as the rank (greatest ratio of the error on
      unseen entries to that on seen ones)
    kind: follow-up
    source: statement
    tolerance: {at_most: 2}

answers:
  conclusion:
    text: >-
      The claim holds except where SVLS has only 30 rows for rank 20. Its error on unseen entries is then
      {svls_unobserved.no_overfitting} times that on the seen ones. Elsewhere the ratio is at most
      {svls_unobserved.with_more_rows}.

findings:
  - kind: differs
    text: >-
      With 30 rows at rank 20, the error of SVLS on unseen entries is {svls_unobserved.no_overfitting} times that on the
      seen ones. In all other cells where a solver works, that ratio is at most {svls_unobserved.with_more_rows}.
