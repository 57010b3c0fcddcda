eigenvalues:
  marks: 4
  model: >
    In a classical analysis the stiffness is a material stiffness plus a geometric stiffness that is
    proportional to the load. The eigenvalues are the critical loads at which their sum is singular,
    and the eigenvectors are the buckling modes. In a non-classical analysis the eigenvalues are
    stiffnesses: those of the full tangent stiffness matrix at the current load. Stability is lost
    when the lowest eigenvalue falls to zero.
  points:
    - text: Classical stiffness is a material part plus a geometric part that scales with load
      phrases: [geometric stiffness, proportional to load, linear in load, stress stiffness, geometric matrix]
    - text: Classical eigenvalues are critical loads
      phrases: [critical loads, buckling loads, load factors, load multipliers]
      about: [classical]
    - text: Non-classical eigenvalues are stiffnesses of the tangent matrix
      phrases: [tangent stiffness, tangent matrix, eigenvalues are stiffnesses, stiffness of each mode, Hessian]
      about: [non-classical, nonclassical]
    - text: Stability is lost when the lowest reaches zero
      phrases: [falls to zero, eigenvalue zero, becomes zero, becomes negative, goes to zero, positive definite]
potential:
  marks: 6
  mistakes:
    stretch_is_tip:
      values: {stretch: tip}
      credit: 50%
      student: You have stretched the spring by the whole movement of D; its other end moves with E.
      examiner: took the spring's stretch as the movement of D
    half_dropped:
      values: {shortening: 2*shortening}
      credit: 50%
      student: A link shortens by half of its length times the square of its rotation; the half is missing.
      examiner: dropped the half from the cosine series
    work_sign:
      values: {shortening: -shortening}
      credit: 50%
      student: The thrust loses potential energy as C moves in, so its term is negative.
      examiner: gave the work of the thrust the wrong sign
p_cr:
  marks: 3
delta_e:
  also:
    - Q*Delta^2/(2*shortening*(p_cr - P))
    - Q*Delta^2/(k*stretch^2*(1 - P/p_cr))
  marks: 3
  mistakes:
    softening_ignored:
      formula: Q*Delta^2/(k*stretch^2)
      credit: 1/3
      student: You have used the stiffness of the unloaded model; the thrust reduces it.
      examiner: ignored the softening due to the thrust
delta_d:
  marks: 2
  mistakes:
    stretch_for_tip:
      formula: delta_d - delta_e
      credit: 50%
      student: This is the stretch of the spring; D moves by that and by the movement of E.
      examiner: gave the spring's stretch as the movement of D
imperfect_path:
  marks: 2
  mistakes:
    still_bifurcates:
      sketch: bifurcation
      student: An imperfect model has no bifurcation; it deflects from the first load.
      examiner: kept a bifurcation in the imperfect model
    no_offset:
      sketch: from_origin
      student: With no load the model is already displaced, so the curve does not start at the origin.
      examiner: started the imperfect path at the origin
    limit_point:
      sketch: peak
      student: A peak needs a softening spring or large displacements; here the load keeps rising.
      examiner: gave the imperfect path a peak
    passes_critical:
      sketch: overshoot
      student: In small-displacement theory the load approaches the critical load but never reaches it.
      examiner: let the imperfect path pass the critical load
p_path:
  marks: 4
  mistakes:
    linear_energy:
      formula: p_cr*(k0 + 3*k1*stretch/2)/k
      credit: 50%
      student: Half the stiffness times the extension squared is the energy only of a linear spring; integrate the force.
      examiner: reused the energy formula of a linear spring
    tangent_stiffness:
      formula: p_cr*(k0 + k1*stretch/2)/k
      credit: 50%
      student: You have taken k0 + k1 e as the slope of the force; it is the force divided by the extension.
      examiner: took the secant stiffness as a tangent stiffness
    linear_energy_undivided:
      formula: p_cr*(k0 + 9*k1*stretch/2)/k
      credit: 25%
      student: You have used the energy of a linear spring, and the k1 term is a further three times too large; integrate the force, and divide every term by the common factor.
      examiner: reused the linear-spring energy and left a factor of 3 in the nonlinear term
bifurcation:
  marks: 2
  mistakes:
    stiffening_is_stable:
      answer: stable symmetric
      student: The spring stiffens as it stretches but softens as it shortens, so the load rises one way and falls the other.
      examiner: called the bifurcation stable and symmetric
shanley:
  marks: 4
  model: >
    The column can start to bend while the load is still increasing. The extra compression then
    offsets the bending strain, so no fibre need unload at first and the whole section has the
    tangent modulus. Bending can therefore begin at the tangent modulus load. Above it there is a
    continuous family of paths, along which some fibres unload elastically, and the greatest load
    lies below the reduced modulus load.
  points:
    - text: Bending can begin while the load still rises
      phrases: [load still increasing, increasing load, load rises, load continues to increase, rising load, load increases]
    - text: So no fibre need unload at first
      phrases: [no fibre unload, no unloading, no strain reversal, without unloading, does not unload]
    - text: Buckling starts at the tangent-modulus load
      phrases: [tangent modulus load, tangent modulus, tangent load]
    - text: A family of paths lies between that and the reduced-modulus load
      phrases: [family of paths, reduced modulus, double modulus, range of loads, many paths, infinite number of paths]
