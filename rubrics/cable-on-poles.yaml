t_horiz:
  marks: 2
  mistakes:
    long_lever_arm:
      formula: w*L^2/(4*d)
      credit: 50%
      student: The weight of half a span acts a quarter of the span from the pole, not half.
      examiner: took the lever arm of half a span's weight as half the span
v_end:
  marks: 1
n_typical:
  marks: 1
  slips: false
  mistakes: &axial
    one_span:
      formula: v_end
      student: You have counted one span; the pole carries the end of a span on each side.
      examiner: counted only one span on the pole
    pole_in_tension:
      formula: -2*v_end
      student: The cable pushes down on the pole, so the force is compressive, and positive here.
      examiner: put the pole in tension
    weight_left_out:
      formula: "0"
      student: The horizontal pulls may cancel, but the vertical forces from the two spans add.
      examiner: left out the axial force in the pole
s_typical:
  marks: 0.5
  tolerance: 0.5 N
  mistakes:
    one_pull:
      formula: t_horiz
      student: This is the pull of one span; the span on the other side balances it.
      examiner: took the pull from one side only
m_typical:
  marks: 0.5
  tolerance: 0.001 kN*m
  mistakes:
    one_pull:
      formula: t_horiz*z
      student: This is the moment from one span; the span on the other side balances it.
      examiner: took the pull from one side only
n_corner:
  marks: 1
  slips: false
  mistakes: *axial
s_corner:
  marks: 1
  mistakes:
    one_component:
      formula: t_horiz*sin(turn)
      credit: 25%
      student: This is only the component at right angles to one span; there is another along it. Resolve along the bisector.
      examiner: took axes along one span and kept only the normal component
    cosine_for_sine:
      formula: 2*t_horiz*cos(turn/2)
      credit: 25%
      student: You have used the cosine of half the turn; the force must vanish when the line is straight, so it is the sine.
      examiner: resolved with the cosine in place of the sine
m_corner:
  marks: 1
tip_defl:
  marks: 1
tip_defl_num:
  marks: 1
