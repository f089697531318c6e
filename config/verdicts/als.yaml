# The verdicts that the accuracy gate expects, for seed 0. docs/report.md gives its rules.

als_fig1:
  hankel_gap: {verdict: reproduced, settled_at: standard}
  psd_gap: {verdict: reproduced, settled_at: quick}
  hankel_approaches:
    verdict: reproduced
    settled_at: paper
    cause: The gap has a heavy tail and its mean lies close to the limit, so it takes the paper's 500 runs to settle.
  psd_approaches: {verdict: reproduced, settled_at: quick}
  hankel_helps: {verdict: reproduced, settled_at: standard}
  psd_helps: {verdict: reproduced, settled_at: standard}

als_fig2:
  hankel_approaches:
    verdict: inconclusive
    cause: >-
      The Hankel matrices of this generator are badly conditioned, and the rule of 1% stops some runs before they have
      fitted the weak component. With a tighter stop most of the worst run's gap goes (see the notebook).
  psd_approaches: {verdict: reproduced, settled_at: standard}
  bound_breaks_down: {verdict: reproduced, settled_at: quick}

als_rank:
  hankel_helps: {verdict: reproduced, settled_at: quick}
  psd_helps: {verdict: reproduced, settled_at: quick}
  bounds_low: {verdict: reproduced, settled_at: quick}
  bounds_high: {verdict: reproduced, settled_at: quick}

als_applications:
  compressed_data: {verdict: reproduced, settled_at: quick}
  covariance: {verdict: reproduced, settled_at: quick}
  distances: {verdict: reproduced, settled_at: quick}
  system: {verdict: reproduced, settled_at: quick}

als_efficient:
  hankel_gap: {verdict: reproduced, settled_at: quick}
  psd_gap: {verdict: reproduced, settled_at: quick}
