title: Heating a gas in a rigid vessel
topics: [thermodynamics]
given:
  gas: {one_of: [air, helium, argon], original: air}
  R: {unit: J/(kg*K), by: gas, values: {air: 287, helium: 2077, argon: 208}}
  c_v: {unit: J/(kg*K), by: gas, values: {air: 718, helium: 3116, argon: 312}}
  V: {unit: L, from: 20, to: 90, step: 5, original: 50}
  p_1: {unit: bar, from: 2, to: 6, step: 0.5, original: 3}
  T_1: {unit: degC, from: 10, to: 40, step: 1, original: 27}
  T_2: {unit: degC, from: 120, to: 300, step: 10, original: 150}
  p_max: 6 bar
text: A rigid vessel of volume [[V=]] holds [[gas]] at [[p_1=]] and [[T_1=]].
table:
  - [Gas constant, Specific heat]
  - ["[[R=]]", "[[c_v=]]"]
parts:
  b: The gas is now heated to [[T_2=]].
items:
  m:
    part: a
    ask: Find the mass of gas.
    answer: p_1*V/(R*(T_1 + 273.15 [K]))
    unit: g
    marks: 2
  Q: {part: b(i), ask: Find the heat supplied., answer: m*c_v*(T_2-T_1), unit: kJ, marks: 2}
  p_2:
    part: b(ii)
    ask: Find the final pressure.
    answer: p_1*(T_2 + 273.15 [K])/(T_1 + 273.15 [K])
    unit: bar
    mistakes:
      celsius: {formula: p_1*T_2/T_1, student: You have left the temperatures in Celsius.}
  valve:
    ask: A relief valve is set at [[p_max]]. Does it open?
    choices: [yes, no]
    answer: IF(p_2 > p_max, "yes", "no")
