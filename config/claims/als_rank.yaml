origin: >-
  None: the paper omits these figures. The closed form of the bounds is derived, and the tolerances are ours.

claims:
  hankel_helps:
    text: Knowing the Hankel structure raises SRER at each rank run (least gain in dB)
    kind: follow-up
    source: derived
    tolerance: {above: 0}
  psd_helps:
    text: Knowing the p.s.d. structure raises SRER at each rank run (least gain in dB)
    kind: follow-up
    source: derived
    tolerance: {above: 0}
  bounds_low:
    text: Computed bounds against their closed form (least difference in dB)
    kind: follow-up
    published: 0
    source: derived
    tolerance: {absolute: 0.2}
  bounds_high:
    text: Computed bounds against their closed form (greatest difference in dB)
    kind: follow-up
    published: 0
    source: derived
    tolerance: {absolute: 0.2}

answers:
  conclusion:
    text: >-
      The structure helps at every rank that we ran, and our bounds agree with the formula.
    rests_on: [als_rank.hankel_helps, als_rank.psd_helps, als_rank.bounds_low, als_rank.bounds_high]
