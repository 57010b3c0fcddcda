title: A ball thrown from level ground
topics: [dynamics]
given:
  u: {unit: m/s, from: 12, to: 30, step: 1, original: 20}
  theta: {unit: deg, one_of: [25, 30, 35, 40, 55, 65], original: 30}
  m: {unit: kg, from: 0.2, to: 0.8, step: 0.05, original: 0.4}
  g: 9.81 m/s^2
text: |
  A ball of mass [[m=]] is thrown at [[u=]], at [[theta=]] above level ground.
  Ignore drag, and take [[g=]].
figure: {file: projectile.svg, description: A ball leaves the ground at an angle and follows an arc}
items:
  y:
    part: a
    ask: Give the ball's height at time $t$.
    answer: u*SIN(theta)*t - g*t^2/2
    symbols: [u, theta, g, t]
  T:
    part: b
    ask: Find the time of flight.
    answer: =2*u*SIN(theta)/g
    unit: s
    say: The ball lands when its height is zero again.
    marks: 2
    mistakes:
      top: {formula: u*SIN(theta)/g, credit: 50%, student: This is the time to the top.}
  R: {ask: Find the range., answer: u*COS(theta)*T, unit: m, marks: 2}
  E:
    part: c
    ask: Find the kinetic energy at the top.
    answer: m*(u*COS(theta))^2/2
    unit: J
