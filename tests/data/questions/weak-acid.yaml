title: A weak acid
topics: [chemistry]
given:
  m: {unit: g, from: 1.5, to: 9, step: 0.1, original: 3}
  V: {unit: mL, one_of: [100, 200, 250, 500], original: 500}
  M: 60.05 g/mol
  K_a: 1.8e-5 mol/L
text: |
  [[m=]] of ethanoic acid, $\mathrm{CH_3COOH}$, is made up to [[V=]] with water.
  Its molar mass is [[M=]], and [[K_a=]].
items:
  n: {answer: m/M, unit: mol, say: Find the amount of acid.}
  c: {ask: Find the concentration., answer: n/V, unit: mol/L, marks: 2}
  H:
    answer: SQRT(K_a*c)
    unit: mol/L
    symbol: '[\mathrm{H^+}]'
    say: Little of the acid dissociates.
  pH:
    ask: Find the pH.
    answer: =-LOG10(H/(1 [mol/L]))
    symbol: \mathrm{pH}
    tolerance: +-0.02
    slips: false
    marks: 2
    mistakes:
      strong:
        values: {H: c}
        student: You have treated the acid as strong.
  why:
    ask: Why does adding sodium ethanoate raise the pH?
    model: Ethanoate is a common ion, so the equilibrium moves towards the acid.
    marks: 2
    points:
      - {text: A common ion, phrases: [common ion]}
      - {text: The equilibrium moves, phrases: [equilibrium moves, equilibrium shifts]}
