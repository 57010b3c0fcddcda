lower_bound:
  marks: 6
  model: >
    If stresses can be found that are in equilibrium with the load and nowhere exceed yield, the
    structure is safe. The material must be ductile and perfectly plastic, with a convex yield
    surface and normal flow. There must be small deflections and no buckling. The designer may
    choose a simple load path and provide strength for it. It is valid for compact steel sections
    and lightly reinforced concrete; otherwise stay near the elastic pattern. Timber is brittle, so
    it is excluded.
  points:
    - text: The stresses must be in equilibrium with the load.
      phrases: [equilibrium, balance load]
    - text: If they nowhere exceed yield, the structure is safe.
      phrases: [nowhere exceed yield, not exceed yield, below yield, not violate yield, nowhere violates yield, not exceed Mp]
    - text: It needs ductility and perfect plasticity, with small deflections and no buckling.
      phrases: [ductile, ductility, perfectly plastic, rotation capacity, no buckling, small deflections]
    - text: The designer may choose a simple load path and provide strength for it.
      phrases: [load path, choose moment distribution, any equilibrium solution, choose stress field]
    - text: It suits compact steel sections and lightly reinforced concrete.
      phrases: [compact steel, lightly reinforced, under reinforced, class 1]
    - text: It does not suit timber.
      phrases: [timber brittle, not timber, wood brittle, timber invalid]
v_base:
  marks: 1
m_rafter:
  marks: 3
  mistakes:
    flat_built_in_beam:
      formula: w*S^2/16
      student: This is the moment in a flat built-in beam; the pitch and the haunches both reduce it.
      examiner: treated the rafters as a flat built-in beam
    pitch_ignored:
      formula: (M_2 - M_1)/2
      credit: 1/3
      student: The two hinges are at different heights, so the thrust relieves them unequally.
      examiner: ignored the rise of the rafter between its hinges
zp_rafter:
  marks: 1
  mistakes:
    material_factor_omitted:
      formula: m_rafter/fy
      student: Divide the yield stress by the material factor.
      examiner: left out the material factor
h_base:
  marks: 1
  mistakes:
    haunch_load_omitted:
      formula: (m_rafter + v_base*a)/y_1
      credit: 50%
      student: The load on the haunch acts on your free body too, and has a moment $wa^2/2$.
      examiner: left the load on the haunch out of the free body
m_column:
  marks: 1
  mistakes:
    eaves_height_used:
      formula: h_base*he
      student: This is the moment at the eaves; the column is checked lower, at the foot of the haunch.
      examiner: took the column moment at the eaves
zp_column:
  marks: 1
  mistakes:
    material_factor_omitted:
      formula: m_column/fy
      student: Divide the yield stress by the material factor.
      examiner: left out the material factor
sections:
  marks: 1
sections_column:
  marks: 1
joint_layout:
  marks: 1
  mistakes:
    moment_reversed:
      sketch: reversed
      student: The eaves moment hogs, so the top is in tension and the foot of the haunch pushes.
      examiner: detailed the eaves joint for a sagging moment
    bolts_in_compression:
      sketch: bolts_low
      student: The foot of the haunch bears on the column; the bolts are needed where the joint opens.
      examiner: put the main bolts in the compression zone
    no_lever_arm:
      sketch: central
      student: The moment is carried by forces at the top and the bottom, as far apart as possible.
      examiner: put the bolts and stiffener at the middle of the joint
    stiffener_in_tension:
      sketch: stiffener_high
      student: The column web needs stiffening most where the foot of the haunch pushes on it.
      examiner: left the compression zone of the column unstiffened
joint:
  marks: 3
  model: >
    The stiffener stops the column web from crushing under the force in the haunch flange. That
    point needs lateral restraint, since three compressions meet there. Size the tension bolts from
    the moment and their lever arm, and make the end plates thick enough to resist bending. In the
    members, check the true sagging peak, the effect of axial force and lateral-torsional buckling.
  points:
    - text: The column web is stiffened against the force from the haunch flange.
      marks: 0.5
      phrases: [web crushing, web buckling, stiffen web, stiffener compression, stiffener column web]
    - text: The foot of the haunch is restrained laterally.
      marks: 0.5
      phrases: [lateral restraint, restrain laterally, brace haunch, stays]
    - text: The tension bolts are sized from the moment.
      marks: 0.5
      phrases: [bolts moment, bolts tension, bolts lever arm]
    - text: The end plates must be thick enough.
      marks: 0.5
      phrases: [end plate thick, end plate bending, endplate thickness, prying]
    - text: Check the true sagging peak and the effect of axial force.
      marks: 0.5
      phrases: [sagging peak, maximum sagging, axial force, axial load]
    - text: Check lateral-torsional buckling.
      marks: 0.5
      phrases: [lateral torsional buckling, LTB, lateral buckling]
