defl_mid:
  marks: 4
  mistakes:
    end_action_left_out:
      formula: 5*w*span^4/(384*stiffness)
      credit: 25%
      student: This comes from leaving out either the end moments or the end reaction; the bending moment needs both.
      examiner: left out the end moments, or the end reaction, in finding the deflection
    cantilever_moment_left_out:
      formula: w*(span/2)^4/(8*stiffness)
      credit: 25%
      student: Half of the beam is not a free cantilever; the sagging moment at midspan lifts its tip.
      examiner: left the midspan moment off the half-span cantilever
m_quarter:
  marks: 2
  mistakes:
    end_action_left_out:
      formula: 3*w*span^2/32
      student: This is the moment in a simply supported span; take away the hogging moment at the ends.
      examiner: left out the end moments, or the end reaction, in finding the deflection
defl_quarter:
  marks: 4
  mistakes:
    tip_shear_left_out:
      formula: w*(span/4)^4/(8*stiffness) - m_quarter*(span/4)^2/(2*stiffness)
      credit: 50%
      student: The cut at B carries a shear force as well as a moment; it is missing from your cantilever.
      examiner: left the tip shear off the quarter-span cantilever
after_contact:
  marks: 3
  model: >
    The stop acts as a support, so C deflects no further. By symmetry the slope at C stays zero.
    Each half therefore carries the added load as a built-in beam of half the span, and these
    effects are added to those at contact.
  points:
    - text: The stop holds C, like a support
      phrases: [stop support, stop prop, central support, middle support, deflects no further, no further deflection, no more deflection, cannot move, cannot deflect, midspan held, stop reaction]
    - text: By symmetry the slope at C stays zero
      phrases: [slope zero, rotation zero, gradient zero, no rotation, no slope, stays horizontal, remains horizontal, stays level]
    - text: Each half is a built-in beam of half the span
      phrases: [built-in half, fixed half, clamped half, encastre half, two built-in beams, two fixed beams, two clamped beams, two encastre beams, built-in L/2, fixed L/2]
w_contact:
  marks: 2
r_stop:
  marks: 4
  mistakes:
    all_added_load:
      formula: (w - w_contact)*span
      credit: 50%
      student: The stop takes only half of the added load; the built-in ends take the rest.
      examiner: gave the stop all of the added load
    contact_load_included:
      formula: w*span/2
      credit: 25%
      student: The load that closed the gap is carried by the ends alone; only load added afterwards reaches the stop.
      examiner: shared the whole load with the stop, ignoring the gap
graphs:
  marks: 2
  mistakes:
    curves_drawn:
      sketch: curved
      student: The beam is linear elastic in both stages, so each graph is two straight lines.
      examiner: chose curves for a piecewise linear response
    contact_load_included:
      sketch: early
      student: The stop can exert no force until the gap has closed.
      examiner: shared the whole load with the stop, ignoring the gap
    quarter_point_stops:
      sketch: frozen
      student: Only C is held; B goes on deflecting, though more slowly.
      examiner: stopped the quarter point moving at contact
    stop_yields:
      sketch: yielding_stop
      student: The stop is rigid, so after contact C moves no further and B moves much more slowly.
      examiner: let midspan move on after contact
defl_quarter_contact:
  marks: 2
w_extra:
  marks: 4
  mistakes:
    span_not_halved:
      values: {defl_half: defl_mid}
      student: After contact each span is half as long, and so sixteen times as stiff.
      examiner: did not halve the span after contact
w_total:
  marks: 1
r_stop_final:
  marks: 2
  mistakes:
    all_added_load:
      formula: w_extra*span
      student: The stop takes only half of the added load; the built-in ends take the rest.
      examiner: gave the stop all of the added load
