response:
  marks: 2
  mistakes:
    cracking_ignored:
      sketch: uncracked
      credit: 50%
      student: The beam loses stiffness when it cracks, well before the steel yields.
      examiner: showed no loss of stiffness at cracking
    brittle_failure:
      sketch: brittle
      student: This beam is over-reinforced. With less steel, the bars yield long before the concrete crushes.
      examiner: chose the brittle response of an over-reinforced beam
    stiffer_when_cracked:
      sketch: stiffening
      student: Cracking takes concrete out of action, so the beam becomes softer, not stiffer.
      examiner: showed the beam stiffening after it cracked
m_crack:
  marks: 3
  mistakes:
    effective_depth_used:
      formula: ft*b*d^2/6
      credit: 1/3
      student: Before cracking the whole depth $h$ acts, not just the depth to the steel.
      examiner: used the effective depth for the uncracked section
modular_ratio:
  marks: 1
x_elastic:
  marks: 4
  mistakes:
    top_steel_ignored:
      values: {Ac: 0*Ac}
      credit: 25%
      student: The top steel carries compression too, which raises the neutral axis.
      examiner: ignored the compression steel
i_cracked:
  marks: 3
sigma_concrete:
  marks: 1
m_elastic:
  marks: 3
  mistakes:
    uncracked_modulus:
      formula: sigma_concrete*b*h^2/6
      student: The beam has cracked, so use the cracked section's $I$ and neutral axis.
      examiner: used the uncracked section after cracking
crack_width:
  marks: 3
  model: >
    Wide cracks spoil the appearance of a structure and alarm its users. They also let in water,
    oxygen and chlorides, which corrode the steel and can damage the concrete.
  points:
    - text: Wide cracks look bad and worry users.
      phrases: [appearance, aesthetics, unsightly, look bad, alarm, confidence]
    - text: They let in water, oxygen and chlorides.
      phrases: [water, moisture, chlorides, salt, ingress]
    - text: These harm the steel or the concrete.
      phrases: [corrode, corrosion, rust, durability, frost damage]
f_tension:
  marks: 1
  mistakes:
    material_factors_omitted:
      formula: As*fy
      student: At failure, divide each strength by its material factor.
      examiner: left out the material factors
f_compression:
  marks: 1
  mistakes:
    material_factors_omitted:
      formula: Ac*fy
      student: At failure, divide each strength by its material factor.
      examiner: left out the material factors
x_ultimate:
  marks: 3
  mistakes:
    top_steel_ignored_at_failure:
      values: {f_compression: 0*f_compression}
      student: The top steel takes part of the compression, so less concrete is needed.
      examiner: ignored the compression steel at failure
    material_factors_omitted:
      formula: (As - Ac)*fy/(0.6*fcu*b)
      credit: 50%
      student: At failure, divide each strength by its material factor.
      examiner: left out the material factors
m_ultimate:
  marks: 3
  mistakes:
    one_lever_arm:
      formula: f_tension*(d - x_ultimate/2)
      credit: 1/3
      student: The top steel is not at the middle of the stress block, so its force has a moment too.
      examiner: left the top steel out of the ultimate moment
strain_tension:
  marks: 1
strain_compression:
  marks: 1
