udl_total:
  marks: 1
  mistakes:
    end_as_length:
      values: {x1: 0}
      student: You have taken the distance to the far end of the load as its length; the load starts part-way along the span.
      examiner: took the load's end position as its length
r_c:
  marks: 2
  mistakes:
    couple_left_out:
      values: {M0: 0}
      credit: 50%
      student: The couple is missing from your moment equation; it counts about every point.
      examiner: left the couple out of the moment equation
    couple_reversed:
      values: {M0: -M0}
      credit: 50%
      student: You have given the couple the wrong sense; it is anticlockwise.
      examiner: reversed the couple
r_d:
  marks: 2
m_b:
  marks: 2
m_c:
  marks: 3
  mistakes:
    couple_not_in_free_body:
      formula: -r_d*l
      credit: 1/3
      student: The couple acts on the part of the beam to the right of C, so it belongs in that free body.
      examiner: left the couple out of the free body
sfd:
  marks: 2
  mistakes:
    end_as_length:
      values: {x1: 0}
      student: In this diagram the uniform load starts at A; the shear is level until the load begins.
      examiner: started the uniform load at A
    point_load_missed:
      values: {P: 0}
      student: This diagram has no step at the point load.
      examiner: showed no step in the shear at the point load
    shear_inverted:
      sketch: inverted
      credit: 50%
      student: Every sign is reversed; the upward reaction at A gives positive shear.
      examiner: reversed the sign of the shear
bmd:
  marks: 3
  mistakes:
    couple_left_out:
      values: {M0: 0}
      student: This diagram has no step at the couple.
      examiner: left the couple out of the moment diagram
    couple_reversed:
      values: {M0: -M0}
      student: The step at the couple goes the wrong way.
      examiner: stepped the moment the wrong way at the couple
    does_not_close:
      sketch: no_step
      student: Without its step at the couple, this diagram does not close to zero at the end D.
      examiner: chose a moment diagram that does not close at D
    inverted:
      sketch: inverted
      credit: 1/3
      student: This diagram is on the compression side; hogging puts the top in tension.
      examiner: drew the moment on the compression side
m_peak_ab:
  marks: 2
m_under_load:
  marks: 2
shear_max:
  marks: 1
