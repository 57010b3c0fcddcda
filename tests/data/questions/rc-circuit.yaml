title: Charging a capacitor
topics: [circuits]
given:
  V: {unit: V, one_of: [5, 9, 12, 15, 24], original: 12}
  R: {unit: kohm, one_of: [2.2, 3.3, 4.7, 6.8, 10], original: 10}
  C: {unit: uF, one_of: [22, 47, 68, 100], original: 100}
  t: {unit: ms, from: 0.3*R*C, to: 2*R*C, step: 10, original: 500}
text: An empty capacitor [[C=]] is joined to a supply [[V=]] through a resistor [[R=]].
items:
  tau: {ask: Find the time constant., answer: R*C, unit: ms}
  v_C:
    ask: Find the capacitor's voltage at [[t=]].
    answer: =V*(1-EXP(-t/tau))
    unit: V
    marks: 2
    mistakes:
      decay: {formula: V*EXP(-t/tau), student: You have used the formula for discharge.}
  I: {ask: Find the current at that time., answer: (V-v_C)/R, unit: mA, marks: 2}
  loop:
    ask: Write Kirchhoff's voltage law, for a current $i$ and a charge $q$.
    answer: V = i*R + q/C
    symbols: [V, i, R, q, C]
  graph:
    ask: Which graph shows the current against time?
    picture: {file: falling.png, description: A curve that falls and levels off}
    wrong:
      voltage: {file: rising.png, description: A curve that rises and levels off, student: This is the voltage.}
      linear: {file: straight.png, description: A falling straight line}
