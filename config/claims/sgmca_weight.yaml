origin: >-
  A statement in section 4, for which the paper shows no data.

claims:
  less_weight:
    text: The higher the error rate, the smaller λ has to be (slope of the mean log₁₀ of the weights that work)
    kind: paper
    source: statement
    tolerance: {below: 0}
    tested_by: [less_weight_shrunk]
    cause: >-
      We leave the kept singular values unshrunk. The weight then hardly matters over the paper's whole range, and the
      smallest weights fail first. With shrinkage the large weights fail at the highest error rate. The paper gives no
      set-up for its remark.
  less_weight_shrunk:
    text: The higher the error rate, the smaller λ has to be if the kept singular values are shrunk (slope of the mean
      log₁₀ of the weights that work)
    kind: follow-up
    source: statement
    tolerance: {below: 0}

answers:
  conclusion:
    text: >-
      In our main set-up we see no such trend. The weight hardly matters, and the smallest weights fail first. If the
      singular values are shrunk, the large weights do fail at the highest error rate.
    rests_on: [sgmca_weight.less_weight, sgmca_weight.less_weight_shrunk]
  shrunk:
    text: >-
      Yes, but only through the highest error rate, where the large weights fail too. Up to there it is the small ones
      that fail.
    rests_on: [sgmca_weight.less_weight_shrunk]

findings:
  - kind: differs
    text: >-
      The paper remarks that the weight λ has to fall as more entries are corrupted, and gives no set-up for it. In ours
      we see no such trend. If the kept singular values are shrunk, the large weights do fail, but only at the highest
      error rate that we tried.
    rests_on: [sgmca_weight.less_weight, sgmca_weight.less_weight_shrunk]
