criteria:
  marks: 3
  model: >
    Both criteria tie yield to shear stress, so neither depends on hydrostatic pressure. Tresca uses
    only the largest of the three principal shear stresses. Von Mises combines all three principal
    shears, as a root mean square, and predicts yield at up to 15 % more stress.
  points:
    - text: Both criteria relate yield to shear stress
      phrases: [both shear, yield caused by shear, yield depends on shear, independent of hydrostatic]
    - text: Tresca uses only the largest principal shear
      phrases: [largest shear, maximum shear, greatest shear, max shear, largest principal shear stresses, largest difference]
      about: [Tresca]
    - text: Von Mises combines all three principal shears
      phrases: [all three, root mean square, distortion energy, shear strain energy, sum of squares]
      about: [Mises]
area_enclosed:
  marks: 2
force_max:
  marks: 3
  mistakes:
    thick_wall:
      formula: 2*area_enclosed*max(t_n, t_s)*tau/arm
      credit: 1/3
      student: You have used the thicker wall; the shear flow is the same all round, so the thinnest wall is the most stressed.
      examiner: took the thick wall as critical
    no_factor_two:
      formula: force_max/2
      credit: 1/3
      student: The torque is twice the enclosed area times the shear flow; the 2 is missing.
      examiner: left the 2 out of the shear flow
    yield_stress:
      formula: 2*force_max
      credit: 1/3
      student: You have used twice the stated limit, as if it had to be turned into a tensile yield stress.
      examiner: used the yield stress as the shear limit
ds_over_t:
  marks: 2
  mistakes:
    one_thickness:
      formula: (pi*r + 2*side_length + h)/t_s
      credit: 50%
      student: You have used one thickness all round; the nose has its own.
      examiner: used one thickness all round the cell
gj:
  marks: 2
twist_rate:
  marks: 2
twist_deg:
  marks: 2
  mistakes:
    radians_as_degrees:
      formula: twist_deg * [deg]
      credit: 50%
      student: This is the angle in radians; multiply by 180/π for degrees.
      examiner: reported radians as degrees
force_thick:
  marks: 2
twist_thick_deg:
  marks: 2
  mistakes:
    old_torque:
      formula: twist_deg/n
      credit: 50%
      student: You have kept the old torque; the allowable force has grown as much as the rigidity.
      examiner: kept the old torque after thickening the walls
