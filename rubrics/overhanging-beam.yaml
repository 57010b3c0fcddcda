reaction:
  marks: 1
  mistakes:
    overhang_load_missed:
      formula: load*h/2
      student: The supports carry the load on the overhangs as well as that between them.
      examiner: left the load on the overhangs out of the reactions
m_hog:
  marks: 1
  mistakes:
    no_moment_at_supports:
      formula: 0*w*L^2
      student: The beam is continuous over each support, so the overhang causes a moment there.
      examiner: took the moment over the supports as zero
    load_at_tip:
      formula: 2*m_hog
      student: The load on an overhang acts half-way along it, not at its tip.
      examiner: put the overhang's load at its tip
m_sag:
  marks: 1
  mistakes:
    no_moment_at_supports:
      formula: load*h^2/8
      student: You have treated BC as simply supported; the overhangs reduce its sagging moment.
      examiner: took the moment over the supports as zero
bmd:
  marks: 0.5
  mistakes:
    no_moment_at_supports:
      sketch: inner_span_alone
      student: This diagram has no moment over the supports, but the loaded overhangs hog there.
      examiner: took the moment over the supports as zero
    curvature_reversed:
      sketch: curvature
      student: These parabolas bulge the wrong way; with no shear at a free end, the diagram starts level.
      examiner: curved the moment diagram the wrong way
    straight_lines:
      sketch: straight
      student: A distributed load gives parabolas, not straight lines.
      examiner: joined the peak moments with straight lines
    compression_side:
      sketch: inverted
      credit: 50%
      student: This diagram is on the compression side; hogging puts the top in tension.
      examiner: drew the moment on the compression side
    unequal_ends:
      values: {reaction: 1.1*reaction}
      student: A symmetric beam has a symmetric diagram, and a free end carries no moment.
      examiner: chose an unsymmetrical diagram with a moment at a free end
h_equation:
  marks: 1
h_opt:
  marks: 1
  mistakes:
    wrong_root:
      formula: (2 + sqrt(2))*length
      student: This root is longer than the beam; take the other.
      examiner: took the root that is longer than the beam
m_opt:
  also:
    - load*length*(2*h_opt - length)/8
  marks: 1
sfd:
  marks: 0.5
  mistakes:
    overhang_load_missed:
      sketch: inner_span_alone
      student: The overhangs are loaded too, so they carry shear.
      examiner: showed no shear in the overhangs
    reaction_missed:
      sketch: no_step
      student: The shear steps at both supports, and closes to zero at the free end.
      examiner: left a reaction out of the shear force diagram
    shear_inverted:
      sketch: inverted
      credit: 50%
      student: Every sign is reversed; the load on the left overhang gives negative shear.
      examiner: reversed the sign of the shear
s_outer:
  marks: 1
s_inner:
  marks: 1
  mistakes:
    reaction_as_shear:
      formula: reaction
      student: This is the whole step in the shear; part of the reaction holds up the overhang.
      examiner: took the reaction as the shear beside the support
vary_section:
  marks: 0.5
  mistakes:
    stiffness_matters:
      answer: "yes"
      student: The beam is statically determinate, so equilibrium alone fixes both diagrams.
      examiner: thought that the section affects a determinate beam's diagrams
self_weight:
  marks: 0.5
  mistakes:
    loads_interact:
      answer: "yes"
      student: The beam's weight adds effects of its own, but leaves those of the applied load as they were.
      examiner: thought that self-weight alters the effects of the applied load
