# The words around the papers in the report. A run with a paper of your own does not take these.

title: Four papers on low-rank matrix recovery, replicated

introduction: >-
  A large table of numbers often has low rank: a few patterns explain all of it. It can then be rebuilt from far fewer
  measurements than it has entries.

conventions: >-
  An error is relative unless a figure says otherwise: it is the size of the difference from the true matrix over the
  size of that matrix, in the Frobenius norm. An error of 1 is no better than guessing zeros.
# These two are only for the article.
limits: >-
  We wrote every method anew. We had no curves of SGMCA or ALS to compare with, and found no code of SGMCA, so those
  verdicts rest on printed numbers and words. Where a paper leaves its set-up open we chose it, and for a theorem we also
  chose how far its constant may grow. Where another set-up fits a paper's numbers better, we fitted it afterwards, and it
  shows only what could have happened. We have not discussed any difference with the authors. Times depend on the
  machine. The rivals SVT and APGL follow the last two references, and the report checks them against their numbers.
references:
  - >-
    J.-F. Cai, E. J. Candès and Z. Shen, "A Singular Value Thresholding Algorithm for Matrix Completion", SIAM Journal on
    Optimization 20, 2010.
  - >-
    K.-C. Toh and S. Yun, "An Accelerated Proximal Gradient Algorithm for Nuclear Norm Regularized Linear Least Squares
    Problems", Pacific Journal of Optimization 6, 2010.
