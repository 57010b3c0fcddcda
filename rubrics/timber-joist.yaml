bh_limit:
  marks: 4
  mistakes:
    moment_factor_omitted:
      values: {C: "1"}
      credit: 75%
      student: Under a uniform load the critical moment is $M_1/C$; you have used $M_1$.
      examiner: left out the uniform moment factor
    moment_factor_inverted:
      values: {C: 1/C}
      credit: 75%
      student: The critical moment is $M_1$ divided by $C$, not multiplied by it.
      examiner: multiplied by the uniform moment factor
    square_root_omitted:
      formula: bh_limit^2
      credit: 75%
      student: This is $(b/h)^2$; take its square root.
      examiner: gave the square of the limiting ratio
f_md:
  marks: 2
  mistakes:
    k_mod_omitted:
      formula: fk/gm
      student: Multiply by the factor for load duration and moisture as well.
      examiner: left out the modification factor
w_joist:
  marks: 1
l_no_buckling:
  marks: 3
  mistakes:
    spacing_forgotten:
      values: {w_joist: "load*1 [m]"}
      credit: 1/3
      student: The floor load is per unit area; multiply it by the spacing of the joists.
      examiner: forgot the spacing of the joists
l_max:
  marks: 4
  mistakes:
    buckling_ignored:
      formula: l_no_buckling
      student: This span ignores lateral buckling, which reduces the strength.
      examiner: ignored lateral buckling in finding the span
sigma_crit:
  marks: 2
  mistakes:
    moment_factor_omitted:
      formula: C*sigma_crit
      credit: 50%
      student: Under a uniform load the critical moment is $M_1/C$; you have used $M_1$.
      examiner: left out the uniform moment factor
lambda_rel:
  marks: 2
  mistakes:
    design_strength_used:
      formula: sqrt(f_md/sigma_crit)
      student: The slenderness uses the characteristic strength, not the design strength.
      examiner: used the design strength in the slenderness
k_crit:
  marks: 1
factors:
  marks: 4
  model: >
    $E_{05}$ is the fifth percentile modulus, a low value used for stability. The modification
    factor allows for load duration and moisture. The size factor reflects the greater chance of
    flaws in a big piece. The load-sharing factor credits linked joists, since a weak joist is
    helped by its neighbours.
  points:
    - text: The modulus is the fifth percentile, used for stability.
      phrases: [fifth percentile, 5th percentile, 5 percentile, characteristic modulus, lower bound stiffness]
    - text: The modification factor allows for load duration and moisture.
      phrases: [load duration, moisture, service class, long term load]
    - text: The size factor reflects the greater chance of flaws in big pieces.
      phrases: [flaws, defects, knots]
    - text: The load-sharing factor credits linked joists.
      phrases: [linked joists, neighbours, adjacent joists, act together, redistribute]
bh_actual:
  marks: 1
defl_service:
  marks: 3
  mistakes:
    factored_load_used:
      values: {w_s: w_joist}
      credit: 50%
      student: Deflection is checked under the working load; divide by the load factor.
      examiner: checked deflection under the factored load
defl_limit:
  marks: 1
gamma_f_min:
  marks: 2
