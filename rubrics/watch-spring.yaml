bond_curve:
  marks: 2
  mistakes:
    limit_at_bend:
      sketch: limit_at_bend
      credit: 50%
      student: A real metal yields when its dislocations move, long before the bond's curve stops being straight.
      examiner: put the practical elastic limit where the curve stops being straight
    strength_in_tail:
      sketch: strength_in_tail
      student: The ideal strength is the greatest force that a bond can bear, and real metals yield far below it.
      examiner: put the elastic limit at the peak and the ideal strength beyond it
    energy_well:
      sketch: well
      student: A well is the shape of the energy; the tension is positive when the bond is stretched.
      examiner: chose the shape of the energy for that of the force
strain_peak:
  marks: 4
  mistakes:
    stretch_as_strain:
      formula: strain_peak + 1
      credit: 75%
      student: This is the ratio of the spacings; take away 1 for the strain.
      examiner: gave the ratio of spacings as the strain
ideal_over_e:
  marks: 4
  mistakes:
    linear_to_peak:
      formula: strain_peak
      student: The curve is not straight up to its peak, so the stress there is less than E times the strain.
      examiner: took the bond as linear up to its peak
energy_per_length:
  marks: 4
  mistakes:
    all_at_yield:
      formula: 3*energy_per_length
      student: Only the surfaces are at yield; the stress falls linearly to zero at the neutral axis.
      examiner: took the whole section to be at yield
    half_dropped:
      formula: 2*energy_per_length
      credit: 50%
      student: Elastic energy is half of stress times strain; the half is missing.
      examiner: dropped the half from the elastic energy
u_bend:
  marks: 1
u_tension:
  marks: 1
  mistakes:
    half_dropped:
      formula: 2*u_tension
      student: Elastic energy is half of stress times strain; the half is missing.
      examiner: dropped the half from the elastic energy
energy_ratio:
  marks: 1
why_bending:
  marks: 3
  model: >
    Tension stores most energy for its volume, but needs a very large force and gives a very small
    extension, which is hard to use. Bending and torsion both leave the core lightly stressed, but a
    coil loaded in either way gives a long travel at a modest force.
  points:
    - text: Tension needs a high force, at a tiny travel
      phrases: [large force, high force, huge force, high load, large load, small extension, tiny extension, small displacement, tiny travel, small travel, too stiff]
      about: [tension, tensile]
    - text: Torsion, like bending, leaves the core under-used
      phrases: [core lightly stressed, core unstressed, core under-used, core low stress, centre low stress, centre unstressed, centre not stressed, middle low stress, neutral axis low stress, only surface yields, stress not uniform]
      about: [torsion, bending]
    - text: A coil gives a long travel
      phrases: [long travel, large travel, large deflection, large displacement, large movement, large rotation, many turns]
      about: [coil, spiral, torsion, bending]
r_min_num:
  marks: 2
  mistakes:
    full_thickness:
      formula: E*b/sigma_y
      credit: 50%
      student: The surface is half of the thickness from the neutral axis.
      examiner: used the full thickness as the fibre distance
u_bend_num:
  marks: 1
  mistakes:
    all_at_yield:
      formula: sigma_y^2/(2*E)
      student: Only the surfaces are at yield; the stress falls linearly to zero at the neutral axis.
      examiner: took the whole section to be at yield
    half_dropped:
      formula: sigma_y^2/(3*E)
      student: Elastic energy is half of stress times strain; the half is missing.
      examiner: dropped the half from the elastic energy
energy_num:
  marks: 1
merit_index:
  marks: 2
  mistakes:
    factor_kept:
      formula: u_bend
      credit: 100%
      student: This ranks the materials rightly, though a merit index is written without its numerical factor.
      examiner: kept the numerical factor in the merit index
    tension_factor_kept:
      formula: u_tension
      credit: 100%
      student: This ranks the materials rightly, though a merit index is written without its numerical factor.
      examiner: gave the energy stored in tension as the merit index
    index_inverted:
      formula: E/sigma_y^2
      student: This would choose the material that stores least; turn it upside down.
      examiner: maximised the reciprocal of the merit index
material:
  marks: 4
  model: >
    Silicon carbide and alumina have the highest index, but these ceramics are brittle and cannot be
    coiled. CFRP is expensive, and awkward to make so small. Titanium stores about as much as steel
    but costs far more. Choose steel: it is cheap, and can be shaped while soft and then hardened.
    Check its toughness, and its resistance to fatigue and creep.
  points:
    - text: Ceramics rank highest, but are brittle and hard to coil
      phrases: [ceramics brittle, alumina brittle, carbide brittle, SiC brittle, too brittle, ceramics low toughness, ceramics crack]
    - text: CFRP and titanium cost too much, or are awkward at this size
      marks: 0.5
      phrases: [CFRP expensive, CFRP costly, CFRP cost, CFRP difficult, titanium expensive, titanium costly, titanium cost]
    - text: Steel is the best choice
      phrases: [choose steel, use steel, select steel, pick steel, steel best, steel cheap, steel chosen]
    - text: It can be shaped soft and then hardened
      marks: 0.5
      phrases: [then hardened, heat treated, quenched, easily formed, easy to form, easy to shape]
    - text: Toughness, fatigue and creep must be checked
      phrases: [fatigue, creep, check toughness, stress relaxation]
