proof_logic:
  marks: 2
  model: >
    The toughness and the working stress fix a critical crack size. A crack grows a little in each
    cycle, so work backwards over the required life to the largest tolerable initial crack. The proof
    stress is that which would just fracture a crack of this size. If the part survives, it has no
    crack so large, and will last.
  points:
    - text: Toughness and working stress fix a critical crack size
      marks: 0.5
      phrases: [critical crack, critical size, critical length, critical flaw]
    - text: Cracks grow each cycle, so work back to the largest tolerable starting crack
      marks: 0.5
      phrases: [work backwards, crack grows cycle, Paris, initial crack, starting crack, integrate growth]
    - text: Apply the stress that would just fracture that crack
      marks: 0.5
      phrases: [just fracture, just break, just fail, stress would fracture, stress would break, load would break, stress cause fracture]
    - text: Survival shows that no crack so large exists
      marks: 0.5
      phrases: [survives, survival, passes test, no crack larger, no crack bigger, no crack longer, cracks must be smaller, if it does not break, if it does not fail]
precautions:
  marks: 2
  model: >
    Avoid sharp corners, which concentrate stress. Design the part to yield before it breaks or, if
    it is a vessel, to leak before it breaks. At a high temperature creep governs, and life then
    depends on the stress and the time under load, not on the number of cycles.
  points:
    - text: Avoid sharp corners
      marks: 0.5
      phrases: [sharp corners, no sharp corners, round corners, stress concentration, no stress concentration, stress raisers, notches, fillets]
    - text: Arrange for yield or leakage to precede fast fracture
      marks: 0.5
      phrases: [leak before, yield before, yields first, leaks first]
    - text: When hot, creep governs
      marks: 0.5
      phrases: [creep]
    - text: Creep depends on stress and time, not on the count of cycles
      marks: 0.5
      phrases: [depends on time, time under load, time at temperature, stress and time, duration]
a_crit:
  marks: 2
  mistakes:
    pi_omitted:
      formula: (Kc/(Y*s))^2
      credit: 50%
      student: The factor of pi under the square root is missing.
      examiner: left pi out of the stress intensity
a_initial:
  diagnosis_credit: false  # or else a copy of the critical size earns marks, as a divisor left out
  marks: 3
  mistakes:
    amplitude_for_range:
      values: {delta_K: delta_K/2}
      credit: 2/3
      student: The growth law takes the whole range of stress, not its amplitude.
      examiner: used the stress amplitude in place of the range
sigma_proof:
  also: [s*sqrt(a_crit/a_initial)]
  marks: 1
  mistakes:
    growth_ignored:
      formula: Kc/(Y*sqrt(pi*a_crit))
      student: This only finds cracks that are already critical; the test must find those that will grow to be.
      examiner: ignored crack growth in setting the proof stress
    no_square_root:
      formula: s*a_crit/a_initial
      student: The fracture stress goes inversely as the square root of the crack's size.
      examiner: missed the square root of the crack size
