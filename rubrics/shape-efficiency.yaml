charts:
  marks: 6
  model: >
    The strength shape factor compares the moment at first failure with that of a solid square of
    equal area. Four linked logarithmic charts are used. The strength of the material and the moment
    give the section modulus needed. The best achievable shape factor then gives the area, and the
    density gives the mass per length. Repeat for other materials and take the lightest. The method
    uses elastic theory only, because some materials cannot yield. It considers one section rather
    than a collapse mechanism, and deflection is ignored. Local buckling of thin walls limits the
    shape factor that can be reached. Cost is ignored too.
  points:
    - text: The material's strength and the moment give the section modulus needed.
      phrases: [section modulus needed, required section modulus, required Z, moment gives modulus, find Ze]
    - text: The best achievable shape factor gives the area, and the density the mass per length.
      phrases: [mass per length, weight per length, mass per metre, shape factor gives area]
    - text: The process is repeated for rival materials.
      phrases: [other materials, different materials, compare materials, each material]
    - text: The theory is elastic only.
      phrases: [elastic only, elastic theory, no plasticity, ignores plastic]
    - text: It looks at one section rather than a mechanism.
      phrases: [one section, single section, collapse mechanism, no redistribution]
    - text: Deflection is ignored.
      phrases: [deflection ignored, stiffness ignored, deflection not considered, no deflection check, neglects deflection]
    - text: Local buckling, or manufacture, limits the shape factor.
      phrases: [local buckling, local buckling ignored, buckling limits, thin walls buckle, buckling not considered, manufacture limits, manufacturing limits]
    - text: Cost, shear, joints and durability are left out.
      phrases: [cost ignored, cost not considered, shear ignored, shear not considered, joints ignored, durability ignored, fatigue ignored]
phi_ub:
  marks: 2
  mistakes:
    twelve_omitted:
      formula: I/A^2
      credit: 50%
      student: A solid square has a second moment of $A^2/12$; you have left out the 12.
      examiner: left the 12 out of the shape factor
area_truss:
  marks: 1
i_required:
  marks: 2
  mistakes:
    mass_for_weight:
      formula: i_required/g*1 [m/s^2]
      credit: 50%
      student: You have used the mass as the load; multiply it by $g$.
      examiner: used the mass of the truss as its weight
    built_in_coefficient:
      formula: i_required/5
      credit: 50%
      student: The bridge is simply supported, so the coefficient is 5/384, not 1/384.
      examiner: used the deflection of a built-in beam for the truss
phi_truss:
  marks: 1
  mistakes:
    twelve_omitted:
      formula: i_required/area_truss^2
      credit: 50%
      student: A solid square has a second moment of $A^2/12$; you have left out the 12.
      examiner: left the 12 out of the shape factor
comment:
  marks: 1
  model: >
    The shape factor of the truss is much higher than that of the rolled beam, and beyond the usual
    charts. A truss can be very deep without a solid web, which would be heavy or else buckle.
  points:
    - text: The truss is much more efficient than a rolled beam.
      marks: 0.5
      phrases: [truss higher, much higher, more efficient, about double, twice, truss larger]
    - text: A truss avoids a heavy web that is liable to buckle.
      marks: 0.5
      phrases: [without solid web, no web, web buckle, heavy web, thin web]
span_depth:
  marks: 4
  mistakes:
    one_plastic_moment:
      formula: 2*span_depth
      credit: 50%
      student: With hinges at the ends and in the span, the free moment at collapse is $2M_p$, not $M_p$.
      examiner: counted only one plastic moment at collapse
    two_on_wrong_side:
      formula: span_depth/2
      credit: 50%
      student: Your limit is half what it should be. Check how often the two plastic moments are counted.
      examiner: lost a factor of two in the collapse equation
    load_factor_omitted:
      formula: span_depth/gamma_f
      credit: 50%
      student: The beam collapses under the factored load, but its deflection is checked under $W$.
      examiner: used the same load for collapse and for deflection
span_depth_num:
  marks: 1
  mistakes:
    one_plastic_moment:
      formula: 2*span_depth_num
      credit: 50%
      student: With hinges at the ends and in the span, the free moment at collapse is $2M_p$, not $M_p$.
      examiner: counted only one plastic moment at collapse
    two_on_wrong_side:
      formula: span_depth_num/2
      credit: 50%
      student: Your limit is half what it should be. Check how often the two plastic moments are counted.
      examiner: lost a factor of two in the collapse equation
use_of_limit:
  marks: 2
  model: >
    It gives an initial depth at which a beam working at full strength is also stiff enough. Its
    factors are numerical, material and geometric. A stronger material with the same modulus needs
    a deeper beam.
  points:
    - text: It gives an early choice of depth that is stiff enough at full strength.
      phrases: [initial depth, preliminary design, choose depth, first estimate, minimum depth, stiff enough]
    - text: Its factors are numerical, material and geometric.
      marks: 0.5
      phrases: [material geometric, material geometry, material shape]
    - text: Higher strength at the same modulus needs more depth.
      marks: 0.5
      phrases: [stronger material, higher strength, high strength deeper, stronger deeper]
