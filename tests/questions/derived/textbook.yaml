# Problems of the kinds that a first course sets, each a question's file.
overhang:
  structure:
    beam: {A: 0 m, B: 6 m, C: 8 m}
    supports: {A: pin, B: roller}
    loads: [{down: 10 kN/m, from: A, to: B}, {down: 15 kN, at: C}]
  find: {ra: vertical reaction at A, rb: vertical reaction at B, mb: moment at B, sag: greatest sagging moment, x: point of contraflexure, bmd: moment diagram}
hinged:
  structure:
    beam: {A: 0 m, B: 3 m, C: 5 m, D: 8 m}
    supports: {A: fixed, D: roller}
    hinges: [B]
    loads: [{down: 4 kN/m, from: A, to: B}, {down: 20 kN, at: C}]
  find: {rd: vertical reaction at D, ra: vertical reaction at A, ma: fixing moment at A, hog: greatest hogging moment, sfd: shear diagram}
couple:
  structure:
    beam: {A: 0 m, B: 2 m, C: 5 m, D: 7 m}
    supports: {A: pin, D: roller}
    loads: [{clockwise: 21 kN*m, at: B}, {down: 14 kN, at: C}]
  find: {ra: vertical reaction at A, ml: moment left of B, mr: moment right of B, s: shear right of C, big: greatest moment}
triangle:
  structure:
    beam: {A: 0 m, B: 6 m}
    supports: {A: pin, B: roller}
    loads: [{down: [0 kN/m, 12 kN/m], from: A, to: B}]
  find: {ra: vertical reaction at A, x: position of greatest sagging moment, sag: greatest sagging moment, s: greatest shear}
trapezium:
  structure:
    beam: {A: 0 m, B: 2 m, C: 5 m, D: 8 m}
    supports: {B: pin, D: roller}
    loads: [{down: [4 kN/m, 10 kN/m], from: B, to: D}, {down: 9 kN, at: A}]
  find: {rb: vertical reaction at B, s: shear at C, m: moment at C}
joints:
  structure:
    joints: {A: [0 m, 0 m], B: [4 m, 0 m], C: [8 m, 0 m], D: [4 m, 3 m]}
    bars: [AB, BC, AD, CD, BD]
    supports: {A: pin, C: roller}
    loads: [{down: 30 kN, at: D}, {right: 8 kN, at: D}]
  find: {bd: force in BD, cd: {what: force in CD, method: joints}, bc: force in BC, ab: force in AB, ad: force in AD}
sections:
  structure:
    joints: {A: [0 m, 0 m], B: [4 m, 0 m], C: [8 m, 0 m], D: [12 m, 0 m], E: [16 m, 0 m], F: [4 m, 3 m], G: [8 m, 3 m], H: [12 m, 3 m]}
    bars: [AB, BC, CD, DE, AF, FG, GH, EH, BF, CG, DH, CF, CH]
    supports: {A: pin, E: roller}
    loads: [{down: 24 kN, at: B}, {down: 36 kN, at: C}]
  find: {fg: force in FG, cf: force in CF, bc: force in BC, dh: force in DH, cg: force in CG}
three-pinned:
  structure:
    joints: {A: [0 m, 0 m], B: [0 m, 4 m], C: [3 m, 4 m], D: [8 m, 4 m], E: [8 m, 0 m]}
    members: [AB, BC, CD, DE]
    supports: {A: pin, E: pin}
    hinges: [C]
    loads: [{down: 6 kN/m, from: B, to: D}, {right: 10 kN, at: B}]
  find: {ve: vertical reaction at E, he: horizontal reaction at E, ha: horizontal reaction at A, md: moment at D, bmd: moment diagram}
uneven-feet:
  structure:
    joints: {A: [0 m, 0 m], B: [0 m, 4 m], C: [4 m, 6 m], D: [8 m, 4 m], E: [8 m, 1 m]}
    members: [AB, BC, CD, DE]
    supports: {A: pin, E: pin}
    hinges: [C]
    loads: [{down: 40 kN, at: C}, {right: 10 kN, at: B}]
  find: {ha: horizontal reaction at A, va: vertical reaction at A, mb: moment at B, n: axial force in BC}
cranked:
  structure:
    joints: {A: [0 m, 0 m], B: [0 m, 4 m], C: [3 m, 4 m]}
    members: [AB, BC]
    supports: {A: fixed}
    EI: 20000 kN*m^2
    loads: [{down: 5 kN/m, from: B, to: C}, {right: 4 kN, at: B}]
  find: {ma: fixing moment at A, v: deflection of C, u: horizontal deflection of C}
truss-deflection:
  structure:
    joints: {A: [0 m, 0 m], B: [4 m, 0 m], C: [8 m, 0 m], D: [0 m, 3 m], E: [4 m, 3 m]}
    bars: [AB, BC, DE, BE, CE, BD]
    supports: {A: pin, D: pin}
    EA: 200000 kN
    loads: [{down: 30 kN, at: C}, {down: 15 kN, at: B}]
  find: {ce: force in CE, v: deflection of C}
macaulay:
  structure:
    beam: {A: 0 m, B: 2 m, C: 6 m, D: 8 m}
    supports: {A: pin, C: roller}
    EI: 9000 kN*m^2
    loads: [{down: 30 kN, at: B}, {down: 5 kN/m, from: B, to: D}]
  find: {v: deflection of B, t: rotation of A, d: deflection of D}
standard:
  structure:
    beam: {A: 0 m, B: 3 m}
    supports: {A: fixed}
    EI: 9000 kN*m^2
    loads: [{down: 8 kN, at: B}, {down: 5 kN/m, from: A, to: B}]
  find: {v: deflection of B, t: rotation of B}
propped:
  structure:
    beam: {A: 0 m, B: 6 m}
    supports: {A: fixed, B: roller}
    EI: 9000 kN*m^2
    loads: [{down: 8 kN/m, from: A, to: B}]
  find: {rb: vertical reaction at B, ma: fixing moment at A, sag: greatest sagging moment}
two-pinned:
  structure:
    joints: {A: [0 m, 0 m], B: [0 m, 4 m], C: [6 m, 4 m], D: [6 m, 0 m]}
    members: [AB, BC, CD]
    supports: {A: pin, D: pin}
    EI: 9000 kN*m^2
    loads: [{down: 10 kN/m, from: B, to: C}]
  find: {h: horizontal reaction at D, m: moment at B}
braced:
  structure:
    joints: {A: [0 m, 0 m], B: [4 m, 0 m], C: [4 m, 3 m], D: [0 m, 3 m]}
    bars: [AB, BC, CD, AD, AC, BD]
    supports: {A: pin, B: roller}
    EA: 200000 kN
    loads: [{right: 20 kN, at: D}]
  find: {ac: force in AC, bd: force in BD, ab: force in AB}
built-in:
  structure:
    beam: {A: 0 m, B: 2 m, C: 6 m}
    supports: {A: fixed, C: fixed}
    EI: 9000 kN*m^2
    loads: [{down: 27 kN, at: B}]
  find: {rc: vertical reaction at C, mc: fixing moment at C, mb: moment at B}
continuous:
  structure:
    beam: {A: 0 m, B: 6 m, C: 8 m, D: 10 m, E: 15 m}
    supports: {A: fixed, B: roller, D: roller, E: roller}
    EI: 9000 kN*m^2
    loads: [{down: 10 kN/m, from: A, to: B}, {down: 40 kN, at: C}]
  find: {mb: moment at B, md: moment at D, ma: fixing moment at A, rb: vertical reaction at B}
two-spans:
  structure:
    beam: {A: 0 m, B: 4 m, C: 10 m}
    supports: {A: pin, B: roller, C: roller}
    EI: 9000 kN*m^2
    loads: [{down: 12 kN/m, from: A, to: C}]
  find: {mb: moment at B, ra: vertical reaction at A, rb: vertical reaction at B}
overhang-in-symbols:
  symbols: {L: m, w: kN/m, EI: kN*m^2}
  structure:
    beam: {A: 0 m, B: 2*L, C: 3*L}
    supports: {A: pin, B: roller}
    EI: EI
    loads: [{down: w, from: A, to: C}]
  find: {ra: vertical reaction at A, mb: moment at B, sag: greatest sagging moment, v: deflection of C}
propped-in-symbols:
  symbols: {L: m, W: kN, EI: kN*m^2}
  structure:
    beam: {A: 0 m, B: L, C: 2*L}
    supports: {A: fixed, C: roller}
    EI: EI
    loads: [{down: W, at: B}]
  find: {rc: vertical reaction at C, ma: fixing moment at A, v: deflection of B}
truss-in-symbols:
  symbols: {L: m, W: kN, EA: kN}
  structure:
    joints: {A: [0 m, 0 m], B: [L, 0 m], C: [2*L, 0 m], D: [L, L]}
    bars: [AB, BC, AD, CD, BD]
    supports: {A: pin, C: roller}
    EA: EA
    loads: [{down: W, at: B}]
  find: {ad: force in AD, ab: force in AB, v: deflection of B}
portal-in-symbols:
  symbols: {L: m, w: kN/m, EI: kN*m^2}
  structure:
    joints: {A: [0 m, 0 m], B: [0 m, L], C: [2*L, L], D: [2*L, 0 m]}
    members: [AB, BC, CD]
    supports: {A: fixed, D: roller}
    EI: EI
    loads: [{right: w, from: A, to: B}, {down: w, from: B, to: C}]
  find: {r: vertical reaction at D, m: fixing moment at A, t: rotation of C, d: moment diagram}
tied:
  structure:
    joints: {A: [0 m, 0 m], B: [4 m, 0 m], C: [6 m, 0 m], D: [0 m, 3 m]}
    members: [AB, BC]
    bars: [BD]
    supports: {A: pin, D: pin}
    loads: [{down: 6 kN/m, from: A, to: C}]
  find: {t: force in BD, n: axial force in AB, m: moment at B}
roof:
  structure:
    joints: {A: [0 m, 0 m], B: [3 m, 0 m], C: [6 m, 0 m], D: [9 m, 0 m], E: [1.5 m, 2 m], F: [4.5 m, 3 m], G: [7.5 m, 2 m]}
    bars: [AB, BC, CD, AE, BE, BF, CF, CG, DG, EF, FG]
    supports: {A: pin, D: roller}
    EA: 200000 kN
    loads: [{down: 30 kN, at: B}, {down: 12 kN, at: F}]
  find: {a: {what: force in EF, method: sections}, b: force in BF, c: force in BE, d: deflection of B}
