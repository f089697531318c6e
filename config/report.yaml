# The words around the papers in the report. A run with a paper of your own does not take these.

title: Four papers on low-rank matrix recovery, replicated

introduction: >-
  A large table of numbers often has low rank: a few patterns explain all of it. It can then be rebuilt from far fewer
  measurements than it has entries.

conventions: >-
  An error is relative unless a figure says otherwise: it is the size of the difference from the true matrix over the
  size of that matrix, in the Frobenius norm. An error of 1 is no better than guessing zeros.
