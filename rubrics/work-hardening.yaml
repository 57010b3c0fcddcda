mechanism:
  marks: 10
  model: >
    Planes of atoms slip over one another in shear, irreversibly and at constant volume. Dislocations
    move through the crystal a bond at a time, which allows slip far below the ideal strength. As
    flow goes on they multiply and obstruct each other, so a higher stress is needed. Slip has no
    preferred sense, so the true curves are the same in tension and compression. The nominal curves
    differ, because the area shrinks in tension and grows in compression.
  points:
    - text: Atomic planes slip irreversibly in shear, at constant volume
      marks: 2
      phrases: [planes slip, planes slide, layers slide, atoms slip, atoms slide, slip shear, constant volume]
    - text: Moving dislocations allow slip far below the ideal strength
      marks: 2
      phrases: [dislocations move, dislocation movement, dislocation motion, dislocations glide, below ideal strength, below theoretical strength]
    - text: Dislocations multiply and obstruct each other
      marks: 2
      phrases: [dislocations multiply, dislocation density, more dislocations, obstruct each other, block each other, impede each other, tangle, entangle, pile up, dislocations interact]
    - text: The true curves agree in tension and compression
      marks: 2
      phrases: [true same, true identical, true agree, true equal, true symmetric, true coincide]
    - text: The nominal curves differ, as the area shrinks or grows
      marks: 2
      phrases: [nominal differ, nominal not same, area shrinks, area changes, area decreases, area increases, area reduces]
path:
  marks: 3
  mistakes:
    hardening_restarted:
      sketch: restarts
      student: The metal keeps its hardening when unloaded, so flow restarts at the stress that it had reached.
      examiner: restarted the hardening from zero
    signed_strains:
      sketch: unwinds
      student: Reversed strain does not undo the hardening; it adds to it.
      examiner: let the reversed strain cancel the first
    no_more_hardening:
      sketch: level
      credit: 25%
      student: The metal goes on hardening as it is compressed.
      examiner: showed no hardening in compression
    linear_hardening:
      values: {n: 1}
      student: The exponent is less than one, so the graph is curved, and is steepest at first.
      examiner: drew the hardening as linear
sigma_first:
  marks: 2
sigma_nominal:
  marks: 3
  mistakes:
    area_inverted:
      formula: sigma_first*exp(eps1)
      credit: 50%
      student: The stretched bar is thinner than it began, so the nominal stress is below the true stress.
      examiner: inverted the correction for area
strain_total:
  marks: 2
  mistakes:
    signed_strains:
      formula: eps1 - eps1
      student: Reversed strain does not undo the hardening; it adds to it.
      examiner: let the reversed strain cancel the first
sigma_final:
  marks: 3
  mistakes:
    hardening_restarted:
      formula: sigma0*eps1^n
      student: The metal keeps its hardening when unloaded, so both strains count.
      examiner: restarted the hardening from zero
    stress_doubled:
      formula: 2*sigma0*eps1^n
      credit: 1/3
      student: It is the strain that doubles; the stress rises by less.
      examiner: doubled the stress in place of the strain
moment_ratio:
  marks: 4
  mistakes:
    stress_doubled:
      formula: "2"
      credit: 25%
      student: It is the strain that doubles; the stress rises by less.
      examiner: doubled the stress in place of the strain
extra_percent:
  marks: 1
practical:
  marks: 2
  model: >
    A bent bar tends to twist in the grip when it is pushed back. Its ends are also closer together,
    which shortens the lever arm, so that the same moment needs a larger force. It springs back,
    so it must be bent past straight. It may also bend in a new place, which leaves a kink. Any two
    reasons will do.
  points:
    - text: A bent bar tends to twist in the grip
      phrases: [twist, rotates in hands, rotates in grip, turns in hands, turns in grip, torsion]
    - text: Its ends are closer, which shortens the lever
      phrases: [ends closer, hands closer, shorter lever, shortens lever, smaller lever, reduced lever, less leverage, shorter moment arm, smaller moment arm]
    - text: It springs back, so it must be bent past straight
      phrases: [springback, springs back, elastic recovery, recovers elastically, overbend, past straight, beyond straight]
    - text: It bends in a new place, which leaves a kink
      phrases: [bends elsewhere, bends somewhere else, bends different place, bends new place, kink, wavy]
