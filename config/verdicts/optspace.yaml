# The verdicts that the accuracy gate expects, for seed 0. docs/report.md gives its rules.

optspace_fig1:
  heavy_rows: {verdict: reproduced, settled_at: quick}
  no_gap_before:
    verdict: inconclusive
    cause: >-
      The top values before trimming come from the heaviest rows, whose sizes have a heavy tail, so neighbours
      differ by about this much by chance.
  gap_after: {verdict: reproduced, settled_at: quick}
  sigma_1: {verdict: reproduced, settled_at: quick}
  sigma_2: {verdict: reproduced, settled_at: quick}
  sigma_3: {verdict: reproduced, settled_at: quick}

optspace_rmse:
  no_growth: {verdict: reproduced, settled_at: quick}
  same_for_all_n: {verdict: reproduced, settled_at: standard}
  cleaning_helps: {verdict: reproduced, settled_at: quick}

optspace_exact:
  half_500: {verdict: reproduced, settled_at: standard}
  half_1000: {verdict: reproduced, settled_at: standard}
  half_4000: {verdict: reproduced, settled_at: standard}
  log_growth:
    verdict: inconclusive
    cause: &log >-
      The thresholds are not known closely enough at this number of trials. The published ones themselves give 1.3.
  log_growth_cg: {verdict: reproduced, settled_at: paper, cause: *log}

optspace_scale:
  exact: {verdict: reproduced, settled_at: standard}
  linear_time: {verdict: reproduced, settled_at: standard}
