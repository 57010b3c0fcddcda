z_p:
  marks: 3
  mistakes:
    web_left_out:
      formula: B*T*(d + T)
      credit: 1/3
      student: This is the flanges' share alone; the web adds $td^2/4$.
      examiner: left the web out of the plastic modulus
m_resist:
  marks: 1
  mistakes:
    material_factor_omitted:
      formula: z_p*fy
      student: Divide the plastic moment by the material factor.
      examiner: left out the material factor
w_allow:
  marks: 2
  mistakes:
    material_factor_omitted:
      formula: 8*z_p*fy/L
      credit: 50%
      student: Divide the plastic moment by the material factor.
      examiner: left out the material factor
    central_point_load:
      formula: 4*m_resist/L
      student: The load is uniform, so the midspan moment is $WL/8$, not $WL/4$.
      examiner: used the moment due to a central point load
v_support:
  marks: 1
  mistakes:
    whole_load_as_shear:
      formula: w_allow
      student: Each support carries only half of the load.
      examiner: took the whole load as the shear force
tau_web:
  marks: 1
  mistakes:
    whole_load_as_shear:
      formula: w_allow/(d*t)
      student: Each support carries only half of the load.
      examiner: took the whole load as the shear force
q_yield:
  marks: 1
q_cr_plain:
  marks: 1
q_cr_stiffened:
  marks: 1
bearing_length:
  marks: 1
stiffeners:
  marks: 1
stiffener_layout:
  marks: 1
  mistakes:
    stiffened_at_midspan:
      sketch: midspan
      student: Shear buckling starts where the shear is greatest, near the supports.
      examiner: put the intermediate stiffeners near midspan
    no_bearing_stiffeners:
      sketch: no_bearing
      student: Each reaction is a concentrated force, and needs a bearing stiffener over it.
      examiner: left out the bearing stiffeners
    ends_unstiffened:
      sketch: neither
      student: The ends need the stiffeners, both for shear and for the reactions.
      examiner: left the ends of the web unstiffened
web_checks:
  marks: 2
  model: >
    Check the slenderness of the web and compression flange at midspan, where local buckling could
    prevent full plasticity. Check the welds between web and flanges near the ends, where the
    longitudinal shear is greatest.
  points:
    - text: Check plate slenderness, for local buckling, at midspan.
      phrases: [local buckling, plate slenderness, flange slenderness, web slenderness, compact section, section class]
    - text: Check the welds near the ends, where the longitudinal shear peaks.
      phrases: [longitudinal shear, shear flow, welds shear, welds ends, welds supports]
lambda_0:
  marks: 2
lambda_max:
  marks: 1
r_flange:
  marks: 2
  mistakes:
    flange_thickness_used:
      formula: T/sqrt(12)
      student: The flange buckles sideways, so its radius of gyration comes from its width.
      examiner: found the flange's radius of gyration from its thickness
restraint_spacing:
  marks: 2
  mistakes:
    flange_thickness_used:
      values: {r_flange: T/sqrt(12)}
      credit: 50%
      student: The flange buckles sideways, so its radius of gyration comes from its width.
      examiner: found the flange's radius of gyration from its thickness
i_yy_box:
  marks: 1
  mistakes:
    webs_left_out:
      formula: T*B^3/6
      student: The webs are far from the minor axis, and add much to its second moment.
      examiner: left the webs out of the box's minor-axis stiffness
j_box:
  marks: 1
  mistakes:
    open_section:
      formula: (2*B*T^3 + 2*d*t_box^3)/3
      student: This is the formula for an open section; the box is closed, and far stiffer.
      examiner: used the open-section torsion constant for the box
m_cr_uniform:
  marks: 1
m_cr_udl:
  marks: 1
  mistakes:
    factor_inverted:
      formula: C*m_cr_uniform
      student: Divide by the uniform moment factor; a uniform load is the less severe case.
      examiner: multiplied by the uniform moment factor
lambda_lt:
  marks: 1
  mistakes:
    unfactored_moment:
      formula: sqrt(z_p*fy/m_cr_udl)
      credit: 50%
      student: Codes usually take the unfactored moment here, but the question asks for $M_d$.
      examiner: used the unfactored moment in the slenderness
box_merits:
  marks: 2
  model: >
    The I-section needs closely spaced restraints, which are awkward without a slab or deck. The box
    is so stiff in torsion that lateral-torsional buckling almost disappears. Its thinner webs need
    more stiffeners, and these are hard to fit inside it.
  points:
    - text: Close restraints are awkward without a slab or deck.
      marks: 0.5
      phrases: [restraints awkward, closely spaced restraints, many restraints, slab, deck]
    - text: The box almost removes lateral-torsional buckling.
      marks: 0.5
      phrases: [stiff torsion, torsional stiffness, no lateral buckling, no LTB, no restraints needed]
      about: [box, closed, hollow]
    - text: Its thinner webs need more stiffeners.
      marks: 0.5
      phrases: [more stiffeners, thinner webs, thin webs buckle]
    - text: Stiffeners are hard to fit inside it.
      marks: 0.5
      phrases: [hard fit, difficult weld, hard weld, difficult fabricate, access inside]
