"""Typed formulas and their verdicts. The spellings and verdicts here are model-labelled."""

import csv
import math
import re
from pathlib import Path

import pytest

from marker.notation.errors import NotationError
from marker.notation.formulas.expr import Name, Number, UnitOf
from marker.notation.formulas.functions import evaluate
from marker.notation.parsing.formula import (
    mentioned_names,
    parse_formula,
    read_arithmetic,
    read_formula,
)
from marker.notation.units.parsing import parse_unit
from tests.notation.verdicts import verdict

DATA = Path(__file__).parents[2] / "data"
BEAM = "W w L E I P a"


def rows_of(name):
    with (DATA / name).open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


TYPED = [row for row in rows_of("typed-answers.csv") if row["symbols"]]
ASKED = [row for row in rows_of("values.csv") if row["kind"] == "expression"]

# (reference, symbols): {verdict: answers separated by two or more spaces}
SPELLINGS = {
    ("5*W*L^3/(12*E*I)", BEAM): {
        "correct": r"""
            5 x W x L^3 / (12 x E x I)    5xWxL^3/(12xExI)    5×W×L³÷(12×E×I)    5.W.L^3/12.E.I
            5/12 WL^3/EI    5/12*WL^3/EI    5/12EI WL^3    5WL3/12EI    5Wl^3/12ei    WL^3/2.4EI
            0,417WL^3/EI    0·417WL^3/EI    .417WL^3/EI    4.17e-1WL^3/EI    4.17x10^-1 WL^3/EI
            5WL^3(12EI)^-1    5WL³E⁻¹I⁻¹/12    5WL^{3}/{12EI}    [5WL^3]/[12EI]    5WLLL/12EI
            =5*W*L^3/(12*E*I)    5WL^3/12EI.    5WL^3/12EI = δ    δ_max ≈ 5WL^3/12EI
            v(L/2) = WL^3/3EI + WL^3/12EI = 5WL^3/12EI    Answer: 5WL^3/12EI    v: 5WL^3/12EI
            the deflection is 5WL^3/12EI    (b) δ = 5WL^3/12EI    0.417WL^3/EI (3 s.f.)
            12EIδ = 5WL^3 => δ = 5WL^3/12EI    12EIδ = 5WL^3, so δ = 5WL^3/12EI    𝟓𝑊𝐿³/12𝐸𝐼
            \(\delta_{\max}=\dfrac{5\,W L^3}{12\,E I}\)    \frac5{12}\frac{WL^3}{EI}
            \left(\frac{5}{12}\right)\times\frac{\mathrm{W}L^3}{E\cdot I}    5W(L^3)/(12(EI))
            ⁵⁄₁₂ WL³/EI    δ = 5WL^3/12EI = 0.417WL^3/EI    5 W L ^ 3 / 12 E I
            v(x=L/2) = 5WL^3/12EI    deflection at A = 5WL^3/12EI    δ_v,max = 5/(12EI) WL^3
            δ = ∫Mm/EI dx = 5WL^3/12EI""",
        "incorrect": r"""5WL^3/12E    5WL^3/12    5W^3L/12EI    0.43WL^3/EI
            417WL^3/(1000EI)    5WL^3/12EI + a    5WL^3/12EI = WL^3/3EI    0    5WL2/12EI""",
        "review": r"""5FL^3/12EI    5WL^3/12*EI    5WL^3/(12EI    5WL^3/12EI)    5WL^/12EI
            5WL^3/12EI or WL^3/3EI    5WL^3/12EI, WL^3/3EI    ±5WL^3/12EI    5WL_1^3/12EI
            2δ = 5WL^3/12EI    δ = 5WL^3/12EI = 0.417    δ =    \frac{5WL^3}{12EI    \input{x}
            see my paper    W/0    __import__('os')    5WL^3/12EI down
            5WL^3/(12E)I    δ = WL^3/3EI or δ = 5WL^3/12EI    δ = 5WL^3/12EI at x = L/2
            v_A = 5WL^3/12EI, v_B = 0    v_A = 5WL^3/12EI v_B = 0    5WL^3/12EI (x = L/2)""",
        "blank": "-    n/a    ?    no idea",
    },
    ("W/12 + EI*alpha*dT/(9*L^2)", "W L EI alpha dT"): {
        "correct": r"""W/12+EαΔTI/9L^2    W/12 + IEα∆T/9L²    W/12 + α Δ T E I/(9 L^2)
            W/12 + EI alpha deltaT/9L^2    W/12 + EI*alpha*Delta_T/(9*L^2)    W/12+EIalphadT/9L^2
            \frac{W}{12}+\frac{EI\alpha\Delta T}{9L^2}    E(W/(12E) + IαdT/9L^2)
            (3WL^2+4EIαδT)/36L^2    W/12 + EI*Alpha*DT/9/L^2    H = 0.0833W + 0.111EIαΔT/L²""",
        "review": "W/12 + EαΔT/9L^2    W/12 + IαΔT/9L^2    W/12 + EIαT/9L^2    W/12+(E+I)αΔT/9L^2",
        "incorrect": "W/12 + E^2I^2αΔT/9L^2    W/12 + αΔT/(9EIL^2)",
    },
    ("W*L/EA + W*L^3/EI", "W L EA EI"): {
        "correct": "WL/E*(1/A + L^2/I)    W*L/E/A + W*L^3/I/E    WL/AE + WL^3/IE",
        "review": "WL(1/A + L^2/I)",
    },
    ("lam*W*Delta*(6-alpha)/12", "lam W Delta alpha m"): {
        "correct": r"""λWΔ(6-α)/12    lambda W Delta (6-alpha)/12    lamWdelta(1/2-α/12)
            \lambda W\Delta\left[6-\alpha\right]/12    λWδ{6-α}/12    λW∆/12(6-α)""",
    },
    ("3*delta + Delta", "delta Delta"): {
        "correct": r"3δ+Δ    3\delta+\Delta",
        "incorrect": "3Δ+δ    4delta",
        "review": "3DELTA+Δ",
    },
    ("sigma*(1+eta/(1-sigma/sigma_E))", "sigma eta sigma_E Y"): {
        "correct": r"""σ(1+η/(1-σ/σE))    σ[1+η/(1-σ/σ_e)]    σ + ησσ_E/(σ_E-σ)    σ+ησσₑ/(σₑ-σ)
            sigma(1+eta/(1-sigma/sigmaE))    sigma (1 + eta/(1 - sigma/sigma E))
            \sigma_{max}=\sigma\left\{1+\frac{\eta}{1-\sigma/\sigma_{\mathrm{E}}}\right\}""",
        "review": "σ(1+η/(1-σ/σ_cr))",
    },
    ("a0*h/r^2", "a0 h r"): {
        "correct": "a_0h/r^2    a₀h/r²    ha0/r2    a_{0} h/r^{2}    a_o h/r^2    η = a0*h*r^-2",
        "review": "a1h/r^2    ah/r^2",
    },
    ("3*k0*L/2 + 9*k1*L*Delta/2", "k0 k1 L Delta e"): {
        "correct": "1.5k0L+4.5k1LΔ    3/2 L(k_0+3k_1Δ)    1½k₀L + 4½k₁LΔ    1 1/2 k0L + 9k1LΔ/2",
        "incorrect": "1.5k1L+4.5k0LΔ",
    },
    ("k*s*c", "k s c"): {"correct": "ksc    sck    csk    kcs    s c k    cks    k(sc)"},
    ("a*b*t*tanh(m*h)*cos(s*c)", "a b t m h s c e"): {
        "correct": "abt tanh(mh)cos(sc)    tab tanh mh cos sc    bat sinh(mh)/cosh(mh)/sec(cs)",
    },
    ("2*e*(sin(alpha*x)/(alpha*L*cos(alpha*L/2)) - x/L)", "e alpha x L"): {
        "correct": r"""2e[sin αx/(αL cos αL/2) - x/L]    2e(sinαx sec(αL/2)/αL - x/L)
            (2e/L)(SIN(αx)/(αCos(0.5αL)) - x)    v(x) = 2e/αL (sin(αx)/cos(αL/2) - αx)
            2e\left(\frac{\sin\alpha x}{\alpha L\cos\frac{\alpha L}{2}}-\frac xL\right)""",
    },
    ("W*exp(-k*x)*sin(x)^2 + atan(x) + ln(k)", "W k x"): {
        "correct": r"""We^(-kx)sin^2(x) + tan^-1(x) + ln k    W e^-kx sin²x + arctan x + log(k)
            We^{-kx}(1-\cos^2 x)+\tan^{-1}x+\log_e k""",
    },
    ("W/sqrt(2)", "W L"): {
        "correct": r"""W/√2    √2W/2    W√2/2    0.707W    W/root2    W/sqrt 2    Wcos45
            W sin(45°)    W/(2cos(pi/4))    W/\sqrt[2]{2}
            W/2^0.5    W\sin45^\circ    \frac{\sqrt2}{2}W    1/√2 W""",
        "incorrect": "0.7W+0.1L    W/2    5W/7    √(W/2)",
    },
    ("pi^2*E*I/L^2", BEAM): {"correct": "π²EI/L²    PI()^2*E*I/L^2    Pi^2EI/L^2    9.87EI/L^2"},
    ("pi*sqrt(E*I/P)", BEAM): {"review": "π√EI/P    π(EI/P)^1/2", "correct": "π√EI/√P"},
    ("12000*P/(G*b^2)", "P G b"): {
        "correct": "12,000P/Gb^2    12 000 P/(Gb²)    1.2e4P/Gb^2    1.2×10⁴ P/Gb²    12E3P/Gb^2",
    },
    ("1.25*W", "W"): {"correct": "1,25W    1.250W    5W/4", "review": "1,250W"},
    ("tau_y*P*An/(3*sigma_y)", "tau_y P An sigma_y"): {
        "correct": "τyPAn/3σy    τ_y P A_n/(3σ_y)    PAₙτy/(3σY)    tau y P A n/(3 sigma y)",
    },
    ("24*gamma_f*E*I/(c*F*sigma_f*Zp*d)", "gamma_f E I c F sigma_f Zp d"): {
        "correct": "24γfEI/cFσfZpd    L/d ≤ 24EIγ_f/(cFdZ_pσ_f)    L/d < 24γfEI/(cFσfZpd)",
    },
    ("R*x - W*Max(x-a,0) - w*Max(x-b,0)^2/2", "R W w x a b"): {
        "correct": r"""Rx - W[x-a] - w[x-b]^2/2    Rx - W⟨x-a⟩ - w/2⟨x-b⟩²    Rx-W<x-a>^1-w<x-b>^2/2
            M = Rx - W\langle x-a\rangle - \frac{w}{2}\{x-b\}^2    -[W{x-a} + w{x-b}^2/2 - Rx]
            Rx - W max(x-a,0) - w MAX(0, x-b)^2/2    Rx - W(x-a+|x-a|)/2 - w<x-b>^2/2
            Rx - W(x-a)<x-a>^0 - w<x-b>^2/2    M=Rx-W<x-a>-0.5w<x-b>^2""",
        "incorrect": "Rx - W<x-b> - w<x-a>^2/2    Rx - W<x-a> - w(x-b)^2/2    Rx - W<x-a>",
        "review": "Rx - W<x-a",
    },
    ("(R*x^3/6 - W*<x-a>^3/6 - w*<x-b>^4/24 + w*<x-c>^4/24 + C*x)/EI", "R W w x a b c C EI"): {
        "correct": """R/6EI x^3 - W/6EI [x-a]^3 - w/24EI [x-b]^4 + w/24EI [x-c]^4 + C/EI x
            1/EI [R/6x^3 - W/6{x-a}^3 - w/24{x-b}^4 + w/24{x-c}^4 + Cx]
            Rx^3/6EI - W<x-a>^3/6EI - w<x-b>^4/24EI + w<x-c>^4/24EI + Cx/EI""",
    },
    ("w*(L-x)/2", "w L x"): {"correct": "w(L-x) x 0.5", "review": "w x (L - x)/2"},
    ("N/A", "N A"): {"correct": "N/A", "review": "n/a"},
    ("0", "W L"): {"correct": "0    0.0    W - W    0W    T = 0", "incorrect": "W    1e-9W    1"},
    ("alpha*beta^2 + 2*beta - 1 = 0", "alpha beta"): {
        "correct": """β(αβ+2)=1    0 = 1-2β-αβ²    β² + 2β/α - 1/α = 0    α = (1-2β)/β²
            β = 1/(αβ+2)    f(β) = αβ²+2β-1 = 0    dλ/dβ = 0 => αβ²+2β = 1    (1-β)² = (1+α)β²
            α/(1+αβ) = (1-2β)/(β(1-β))    0.333αβ² + 0.667β = 0.333    β = 0.5 - 0.5αβ^2""",
        "incorrect": "1/(αβ²+2β-1) = 0    1 = 0    β = 0    αβ²+2.2β = 1    (β-2)(αβ²+2β-1) = 0",
        "review": "β = (√(1+α)-1)/α    αx²+2x-1 = 0",
    },
    ("(Y-sigma)*(sigma_E-sigma) - eta*sigma*sigma_E = 0", "Y sigma sigma_E eta"): {
        "correct": """Y = σ(1+η/(1-σ/σE))    σ² - σ(Y+(1+η)σE) + YσE = 0    (Y/σ-1)(1-σ/σE) = η""",
        "incorrect": "Y = σ(1+η)    Y = σ(1+η/(1+σ/σE))",
    },
    ("s^2*(1-c^2) + 7*s + 12 = 0", "s c k"): {
        "correct": "(s+3)(s+4) = (sc)^2    k²[(s+3)(s+4) - s²c²] = 0    s+3 = s^2c^2/(s+4)",
    },
    ("tan(a*L) - a*L = 0", "a L"): {"correct": "sin aL = aL cos aL    aL cot(aL) = 1"},
}


@pytest.mark.parametrize("row", TYPED, ids=lambda row: row["typed"])
def test_sample_answers_get_their_verdicts(row):
    assert verdict(row["typed"], row["reference"], row["symbols"]) in row["status"].split("|")


@pytest.mark.parametrize(
    ("typed", "reference", "symbols", "expected"),
    [
        (typed, reference, symbols, expected)
        for (reference, symbols), verdicts in SPELLINGS.items()
        for expected, answers in verdicts.items()
        for typed in re.split(r"\s{2,}", answers.strip())
    ],
)
def test_other_spellings(typed, reference, symbols, expected):
    assert verdict(typed, reference, symbols) == expected


def by_hand(formula, gap):
    """A formula in Python's notation, as it would be written on paper."""
    greek = {"alpha": "α", "beta": "β", "gamma": "γ", "Delta": "Δ", "delta": "δ", "eta": "η"}
    greek |= {"lam": "λ", "sigma": "σ", "tau": "τ", "dT": "ΔT", "sqrt": "√", "_": ""}
    text = re.sub("|".join(greek), lambda match: greek[match[0]], formula)
    text = re.sub(r"Max\((.*?),0\)", r"<\1>", text).replace("**2", "²").replace("**3", "³")
    return re.sub(r"(?<=\d)\*(?=\d)", "×", text.replace("**", "^")).replace("*", gap)


@pytest.mark.parametrize("row", ASKED, ids=lambda row: row["item"])
def test_formulas_of_the_question_bank(row):
    related = [other["value"] for other in ASKED if other["question"] == row["question"]]
    symbols = " ".join({name for value in related for name in mentioned_names(value)})
    ranges = {"x": (0, 20)} if row["question"] == "influence-line" else {}
    answers = {row["value"]: "correct", f"2*({row['value']}) + 1": "incorrect"}
    if row["printed"]:
        answers[row["printed"]] = "correct" if row["printed_is"] == "right" else "incorrect"
    for answer, expected in answers.items():
        for typed in (answer, by_hand(answer, ""), by_hand(answer, " ")):
            assert verdict(typed, row["value"], symbols, ranges=ranges) == expected, typed


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("W/2 compression", "correct"),
        ("W/2 (C)", "correct"),
        ("-W/2 (compression)", "correct"),
        ("T_AB = W/2 (strut)", "correct"),
        ("W/2 tension", "incorrect"),
        ("-W/2 tension", "review"),
    ],
)
def test_sense_words_give_the_sign(typed, expected):
    assert verdict(typed, "-W/2", "W L", positive="tension") == expected


@pytest.mark.parametrize("ending", [" rad", "rad", " radians", " (rad)", " [rad]", r"\,\text{rad}"])
def test_the_unit_of_the_item_may_follow(ending):
    assert verdict(f"3P/Gb^2{ending}", "3*P/(G*b^2)", "P G b", unit=parse_unit("rad")) == "correct"


def test_another_unit_is_not_dropped():
    assert verdict("x/4 mm", "x/4", "x", unit=parse_unit("m")) == "review"


def test_a_comma_follows_the_locale():
    assert verdict("1,250W", "1.25*W", "W", locale="de") == "correct"
    assert verdict("1,250W", "1250*W", "W", locale="de") == "review"
    assert verdict("max(x-1,5; 0)", "Max(x-1.5, 0)", "x", locale="de") == "correct"


def test_the_reading_is_shown_and_an_unknown_symbol_is_named():
    assert read_formula("WL^3/48EI", BEAM.split()).read_as == "W*L^3/(48*E*I)"
    assert read_formula("1/8wL^2", BEAM.split()).read_as == "(1/8)*w*L^2"
    reason = read_formula("qL^2/8", ["w", "L"]).reason
    assert reason == "'q' is not one of this question's symbols: w, L."
    assert read_formula("wx^2/8", ["w", "L"]).reason.startswith("'x' is not one of")


def test_the_limits():
    assert verdict("(" * 30 + "W" + ")" * 30, "W", "W") == "correct"
    assert "nested more than 30" in read_formula("(" * 31 + "W" + ")" * 31, ["W"]).reason
    assert verdict("W+" * 99 + "W", "100*W", "W") == "correct"
    assert "more than 100 terms or factors" in read_formula("W" * 500, ["W"]).reason
    assert "'qEIq' is not" in read_formula("EI" * 200 + "qEIq", ["EI"]).reason
    assert "longer than 500" in read_formula("W" * 501, ["W"]).reason
    for typed in ("9^9^9^9", "W^" * 200 + "W", "√" * 400 + "W", "9" * 400, r"\sqrt" * 90 + "W"):
        assert verdict(typed, "W", "W") == "review"


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("4/pi - 1", [4 / math.pi - 1]),
        ("=4/PI()-1", [4 / math.pi - 1]),
        ("12√3", [12 * 3**0.5]),
        (r"\frac{3}{2}", [1.5]),
        (r"1\frac{1}{2}", [1.5]),
        ("1 1/2", [1.5]),
        ("2 x 3.5", [7]),
        ("sin(30°)", [0.5]),
        ("-2^2", [-4]),
        ("2^3^2", [512]),
        ("1/2pi", [math.pi / 2, 0.5 / math.pi]),
        *[
            (text, [])
            for text in ("", "1/0", "9^9^9^9", "3 kN", "30°", "3 4", "3.66 (3660)", "1=1")
        ],
    ],
)
def test_arithmetic(text, values):
    assert list(read_arithmetic(text)) == pytest.approx(values)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("lambda*E/I - gamma**e", 2 * 3 / 5 - 7**2),
        ("-E^2 + 2e-1 + pi", -9 + 0.2 + math.pi),
        ("2 E I + EI", 45),
        ("E/I*e", 1.2),
        ("Max(E, I, 1) + Min(E,I) + floor(2.5) + abs(-E) + log(e)", 13 + math.log(2)),
        ("atan2(1,1)", math.pi / 4),
        ("E = I", -2),
        ("14 [kN] / [N/mm^2]", 0.014),
    ],
)
def test_an_author_has_ordinary_precedence(text, value):
    values = {"lambda": 2, "E": 3, "I": 5, "gamma": 7, "e": 2}
    assert evaluate(parse_formula(text, values), values) == pytest.approx(value)


def test_an_author_gets_whole_names_and_exact_numbers():
    assert parse_formula("ab", ["a", "b", "ab"]) == Name("ab")
    assert parse_formula("pi", ["pi"]) == Name("pi")
    assert parse_formula("2 [kN]", []) == Number(2) * UnitOf(parse_unit("kN"))
    assert [type(parse_formula(text, []).value) for text in ("2", "2.0")] == [int, float]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("2*sigma_ee", "column 3 .* Did you mean 'sigma_e'"),
        ("W/2L", "two readings"),
        ("W*(L", r"column 5 .* closing '\)'"),
        ("w*L", "Did you mean 'W'"),
        ("W [furlongz]", "column 3"),
        ("", "stops short"),
    ],
)
def test_an_author_is_told_the_place_and_the_mend(text, message):
    with pytest.raises(NotationError, match=message):
        parse_formula(text, ["W", "L", "sigma_e"])


def test_mentioned_names():
    assert mentioned_names("2e3*σ_y*sqrt(E*I)/pi + Max(x-E,0) [kN]") == ("sigma_y", "E", "I", "x")
