# A whole question, to adapt. Each student gets their own numbers.
title: A rod in tension
topics: [stress]
given:
  P: {unit: kN, from: 22, to: 58, step: 2, original: 40}
  d: {unit: mm, one_of: [18, 22, 24, 28], original: 22}
  L: {unit: m, from: 2.5, to: 6, step: 0.5, original: 3}
  E: 210 GPa
text: |
  A steel rod of diameter [[d=]] and length [[L=]] carries a tension [[P=]].
  Take [[E=]].
figure: {file: tie-rod.svg, description: A rod of length L is pulled by a force P at each end}
items:
  A:  # with no 'ask', this is a step of the solution
    answer: =PI()*d^2/4
    unit: mm^2
    say: Find the area of the cross-section.
  sigma:
    ask: Find the stress in the rod.
    answer: P/A
    unit: MPa
    marks: 2
    mistakes:
      radius:
        formula: P/(PI()*d^2)
        credit: 50%
        student: You have used the diameter as a radius.
  delta:
    ask: Find the extension.
    answer: sigma*L/E  # in terms of sigma, so an error there is followed through
    unit: mm
    say: The strain is the stress divided by the modulus.
    marks: 2
