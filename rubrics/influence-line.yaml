il_shape:
  marks: 3
  mistakes:
    kink_at_support:
      sketch: at_support
      student: This is the line for the moment at B; the kink belongs at D.
      examiner: put the kink at the support
    continuity_ignored:
      sketch: simple
      student: This is the line for a simply supported span; the beam is continuous, so a load on AB also bends D.
      examiner: ignored continuity over the middle support
    sign_reversed:
      sketch: reversed
      credit: 1/3
      student: This line is upside down; a load at D causes sagging there, which is positive.
      examiner: reversed the sign of the influence line
    shear_line:
      sketch: shear
      student: A line with a step at D is for shear; that for moment has a kink.
      examiner: chose the influence line for shear
reciprocity:
  marks: 4
  model: >
    Apply the reciprocal theorem, or virtual work, to two states: the beam under the unit load, and
    the unloaded beam with a kink imposed at D. The reactions do no work, because the supports do
    not move. So the moment at D times the kink angle equals the load times the displacement under
    it. With a unit kink and a unit load, the moment equals the deflection at the load, wherever
    the load is.
  points:
    - text: Uses reciprocity or virtual work between the loaded and the kinked beam
      phrases: [reciprocal, reciprocity, virtual work, Betti, Maxwell, Muller Breslau]
    - text: The reactions do no work
      phrases: [reactions do no work, supports do not move, no work at supports, zero displacement at supports, supports do no work]
    - text: Moment times kink angle equals load times displacement
      phrases: [times the kink angle, moment times rotation, moment times angle, load times displacement, load times deflection, work done by moment]
    - text: With unit values the moment equals the deflection at the load
      phrases: [moment equals deflection, moment equals displacement, moment is equal to deflection, deflection gives moment, displacement gives moment]
il_equation:
  marks: 6
  mistakes:
    kink_at_support:
      values: {s: 0}
      credit: 50%
      student: This is the line for the moment at B; the kink belongs at D.
      examiner: put the kink at the support
    sign_reversed:
      formula: -il_equation
      credit: 75%
      student: The sign is reversed; a load at D causes sagging there, which is positive.
      examiner: reversed the sign of the influence line
il_span1:
  marks: 2
  mistakes:
    kink_at_support:
      formula: il_span1/k
      student: This is the moment at B; only part of it reaches D.
      examiner: put the kink at the support
    sign_reversed:
      formula: -il_span1
      credit: 50%
      student: The sign is reversed; sagging is positive.
      examiner: reversed the sign of the influence line
il_section:
  marks: 2
  mistakes:
    continuity_ignored:
      formula: s*(L2 - s)/L2
      student: This is the moment in a simply supported span; the hogging moment at B reduces it.
      examiner: ignored continuity over the middle support
    support_moment_unscaled:
      formula: s*k + (il_section - s*k)/k
      credit: 50%
      student: You have added the whole of the moment at B; it falls linearly to zero at C, so only part of it reaches D.
      examiner: did not scale the support moment to the section
    sign_reversed:
      formula: -il_section
      credit: 50%
      student: The sign is reversed; sagging is positive.
      examiner: reversed the sign of the influence line
il_span2:
  marks: 2
  mistakes:
    sign_reversed:
      formula: -il_span2
      credit: 50%
      student: The sign is reversed; sagging is positive.
      examiner: reversed the sign of the influence line
placing:
  marks: 1
  mistakes:
    whole_span:
      answer: all of BC
      student: The line changes sign within BC, so load near C would reduce the sagging at D.
      examiner: loaded the whole of the second span for sagging
x_zero:
  marks: 3
  tolerance: 0.5%
  mistakes:
    measured_from_b:
      formula: x_zero - L1
      credit: 50%
      student: This is the distance from B; x is measured from A.
      examiner: measured the change of sign from the middle support
area_sag:
  marks: 4
  tolerance: 2%
area_hog:
  marks: 3
  mistakes:
    whole_beam_loaded:
      formula: area_hog + area_sag
      credit: 50%
      student: You have loaded the whole beam; leave the length where the line is positive unloaded.
      examiner: loaded the whole beam for the worst hogging
