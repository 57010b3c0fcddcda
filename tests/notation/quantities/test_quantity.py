import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from marker.marking.compare import compare
from marker.notation.errors import NotationError
from marker.notation.quantities.quantity import parse_quantity, read_quantity
from marker.notation.units.parsing import parse_unit

# Reference and positive sense, then for each verdict the spellings that earn it, split by "|".
SPELLINGS = {
    ("3656.6 N", None): {
        "correct": r"""3657N|3657 n|3.66 KN|3.66 kn|3.66 Kn|3.66 k N|3.66 kilonewtons|3657 Newtons
            |3.66 kilo-newtons|3.66 kNewtons|3.66 kNs|3.66 (kN)|3.66*kN|(3.66 kN)|"3.66 kN"|'3657
            |822 lbf|822 lb|0.822 kips|0.00366 MN|3 657|3,657|3,657.0|3’657 N|3_657|3657,0|3·66 kN
            |3.657 E 3|3.657e+3N|3.657x10^3|3.657 × 10³ N|3.657·10³|3.657*10^(+3)
            |3.657(x10^3)|3.657 x 10^{3}|3.657x10e3|3.657e^3|3.657 10^3|3,66.10^3|3.657 thousand
            |~3660|~ 3.66 kN|about 3.66 kN|Approximately 3.66kN|F≈3.66kN|F ~ 3.66 kN|F: 3.66 kN
            |Ans: 3657|ans = 3657|Answer 3657 N|The force is 3.66 kN|F1 = 3657|F_1: 3657|=3657
            |F [kN] = 3.66|F (kN): 3.66|force in kN = 3.66|3.66 kN = F|3.66 kN = 3660 N|(b) 3657
            |F = W/2 = 7313/2 = 3657 N|F => 3657|∴ F = 3657 N|3657 N (4sf)|3660 to 3 s.f.|3657,
            |3.66 kN (2 d.p.)|3660 N 3 sig figs|3.66 kN approx|3.66 kN (approx.)|3656.6...|3657?
            |3656.6... N|3.66 kN at A|3.66 kN max|3660 N (3.66 kN)|3.66 kN or 3660 N|7313/2 N
            |3.66 kN (= 3657 N)|3.66 kN, 3660 N|3.66 kN i.e. 3657 N|3.7 kN (3657 N)|2 x 1828 N
            |7,313/2|1,83*2 kN|$3.66\,\text{kN}$|3.66\ \mathrm{kN}|\(3.657\times10^{3}\) N
            |F_{max} \approx 3{,}66 \text{ kN}|\frac{7313}{2} N|\boxed{3657}|３６５７　Ｎ|٣٦٥٧
            |left reaction = 3657|3657 kg m/s^2|3.66 kN (ans)|plus 3657""",
        "incorrect": """3.657|36570|3657 kN|3657 kg|3657 Nm|3657 N/m|3657 mm|3657 kW|minus 3657
            |3.66 KNm|3657 %|F = 3.66|4.2 kN (4200 N)|1/2|4.2 kN tension|0|nil""",
        "review": """3657 or 4200|3657, 4200|3657; 4200|3657 4200|3657 (4200)|3600 to 3700|3600-3700
            |3600 – 3700 N|>3000|F < 3657|F >= 3657|F != 3657|±3657|3657 ± 500|not 3657|3.66k
            |F = 4200 or F = 3657|F = 4200, G = 3657|4200 N at x = 3657|3.66 kN = 366 N|3.66 kN C
            |3.66 kN = 3.66|3.66 kN or 3.67 kN|3.657x103|3.657^3|3.6.57|36,5,7|3657 apples|3657 C
            |3.66 kN t|3.66 kN tension|3.66 kN (C)|3.66 kN down|3657 pt|inf|nan|#REF!|1:3657|N
            |sqrt(-1)|3657 +|3657 N N N x|TRUE|2024-03-01|F =|=|F = 4 kN G = 3.66 kN""",
        "blank": "--|???|N/A|n.a.|—|.|don't know|No answer|idk|\u200b",
    },
    ("45 kN*m", "sagging"): {
        "correct": """45kNm|45 kN*m|45 kN × m|45 kN⋅m|45 KN.M|45 KNM|45 kN - m|45 m kN|45 mkN
            |45000 N-m|45000 nm|45000 NM|45 kilonewton metres|45000 newton-meters|45000 kNmm
            |0.045 MNm|4500 kNcm|33.2 kip ft|33190 lb-ft|33190 ft-lbs|33190 lbft|45 kNm (sagging)
            |45 sag|45 kNm (S)|sagging 45 kNm|M = +45 kNm, sagging|Sagging moment = 45
            |-45 kNm hogging positive|45 kNm (sagging +ve)|45 kNm sagging (3 s.f.)
            |45 kNm at midspan|45 kNm (3sf) sagging""",
        "incorrect": "45 hogging|45 kNm H|hogging moment = 45|45 kNm2|45 kNm-1|45 MN|45 KN|45 m",
        "review": "45 kNm clockwise|45 kNm ↺|-45 kNm hogging|45 kNm sagging or hogging",
    },
    ("-18.4 kN", "tension"): {
        "correct": """18.4 C|18.4kN C|18.4kNC|18.4 kN [c]|18.4 kN comp.|18.4 kN in compression
            |18.4 (compressive)|Compression 18.4 kN|compression: 18.4|18.4 kN (strut)|minus 18.4
            |negative 18.4 kN|-18.4 kN (tension positive)|18.4 kN (compression positive)|‒18.4
            |N = 18.4 kN, compression|18400 N COMPRESSION.|18.4 kN (18400 N) compression
            |-(18.4) kN|-92/5|-1.84x10^1|compressive force = 18.4 kN|- 18,4""",
        "incorrect": "18.4 T|18.4 kN tensile|+18.4|18.4 (tie)|18.4 kN (tension +)",
        "review": "18.4 kN down|18.4 kN not compression|18.4 kN (T/C)|-18.4 kN T|compression",
    },
    ("12 kN", "right"): {
        "correct": "12 kN →|→ 12 kN|12 kN to the right|12 rightwards|12 kN acting to the right",
        "incorrect": "12 kN ←|12 kN to the left",
        "review": "left reaction = 12|12 kN up",
    },
    ("-8 kN*m", "clockwise"): {
        "correct": "8 kNm anticlockwise|8 anti-clockwise|8 counter clockwise|8 CCW|8 kNm ↺|8 acw",
        "incorrect": "8 kNm clockwise|8 cw|8 ↻",
    },
    ("275 MPa", None): {
        "correct": r"""275 mpa|275 MPA|275 M Pa|275 N/mm^2|275 N/mm**2|275 n/mm2|275 N/MM2|275 MNm-2
            |275 N mm⁻²|275 N.mm-2|275 N/(mm^2)|275 N/mm^(2)|275 N per mm2|275 N/sq mm|275 N / mm²
            |275 newtons per square millimetre|275 N/mm squared|27.5 kN/cm2|275000 kN/m²|275 ㎫
            |2.75e8 Pa|2750 bar|39900 psi|39900 lb/in2|275 N/mm/mm|275\,\mathrm{N/mm^{2}}""",
        "incorrect": "275 N/m2|275 N/mm3|275 Nmm2|275 GPa|275 N|275 Pa",
        "review": "275 mPa|275 N/mm^|275 N/(mm2",
    },
    ("1.5 mm", None): {
        "correct": """1.5 MM|1,5mm|1.5 millimeters|.15 cm|1500 microns|1.5e-3 m|1.5x10-3 m|1 ½ mm
            |1.5×10⁻³ m|1.5 x 10^-3 M|0.001 5 m|0.059 in|1 1⁄2|1¹⁄₂ mm|(1+1/2) mm|3/2mm""",
        "incorrect": "1.5 m|1.5 mm2|11/2 mm|1.5°",
        "review": "1.5 Mm|1,500 mm|1.5 mil|1 5 mm|1.5 L",
    },
    ("10.59 deg", None): {
        "correct": r"""10.6 °|10.6˚|10.6o|10.6^o|10.6 deg.|10.6 Degs|10°35'|10° 35′ 24″|185 mrad
            |0.185 radians|10.6^\circ|10.6° (0.185 rad)|θ = 0.185 rad = 10.6°""",
        "incorrect": "10.6 rad|10.6 m",
    },
    ("636.68 microstrain", None): {
        "correct": "637 ue|637 μ|637 micro strain|637 µstrain|637e-6|0.0637%|0.637 mm/m|637 um/m",
        "incorrect": "0.637|637 %",
    },
    ("41.4 %", None): {
        "correct": r"41.4 percent|41.4 per cent|41,4 ％|41.4\%|0.414 (41.4%)|sqrt(2)-1",
        "incorrect": "0.414 %|4.14",
    },
    ("10.59", None): {"review": "10.6°", "incorrect": "10.6 m|10.6 %"},
    ("12e-6 1/K", None): {"correct": "12e-6 /K|12e-6/°C|1.2e-5 K^-1|12e-6 per degree C|12e-6 1/K"},
    ("30 degC", None): {
        "correct": "30|30 °C|30℃|30 C|30°|30 degrees Celsius|30 deg C|30oC",
        "incorrect": "50 K|31 °C",
        "review": "30 K|303 K|86 °F|54 °F",
    },
    ("30 C", None): {"correct": "30|30 C", "review": "30 °C"},
    ("4/pi - 1", None): {"correct": "0.273 (4/pi-1)|0.273 [-]|0.273 (no units)"},
    ("6*sqrt(3) kN", None): {"correct": "10.4|12 cos 30° kN|12cos(30°)", "review": "10.4 kN -"},
    ("300 K", None): {"review": "26.85 °C|300 °C"},
    ("50 Hz", None): {"correct": "3000 rpm|314 rad/s|50 s^-1|50 hz", "incorrect": "50 rad/s"},
    ("3000 rpm", None): {"correct": "50 Hz|314 rad/s|3000 rev/min|3000 min^-1|3000 RPM"},
    ("4.7 kohm", None): {"correct": "4700 Ω|4.7 kΩ|4700 Ohms|4.7 KΩ", "incorrect": "4700 V"},
    ("9.81 m/s^2", None): {"correct": "9.81 ms^-2|9.81 m s-2|9.81 N/kg|9.81 m/s/s"},
    ("4186 J/(kg K)", None): {"correct": "4186 J/kgK|4.186 kJ/kg/K|4186 J/kg·K|4.186 J/g°C"},
    ("2 kWh", None): {"correct": "7.2 MJ|2 kwh|2000 Wh|2 kilowatt hours", "incorrect": "2 kW"},
    ("0.1 mol/L", None): {"correct": "0.1 M|100 mM|0.1 mol dm-3|100 mmol/l"},
    ("30 MPa*m^0.5", None): {"correct": "30 MPa√m|30 MPa m^(1/2)|30 MN/m^1.5|949 N mm^-1.5"},
    ("10 knot", None): {"correct": "10 knots|5.14 m/s|18.5 km/h"},
    ("0 kN", "up"): {"correct": "Nil|0 kN down|zero kN|0,0|0e0", "incorrect": "1e-9|0 m"},
}
CASES = [
    (typed.strip(), reference, positive, status)
    for (reference, positive), verdicts in SPELLINGS.items()
    for status, spellings in verdicts.items()
    for typed in spellings.split("|")
]


@pytest.mark.parametrize(("typed", "reference", "positive", "status"), CASES)
def test_spellings(typed, reference, positive, status):
    assert compare(typed, reference, positive=positive).status == status


@pytest.mark.parametrize(
    ("typed", "locale", "ordinary", "doubtful"),
    [
        ("1,250", "en", 1250, [1.25]),
        ("1.250", "en", 1.25, []),
        ("1,250", "de", 1.25, [1250]),
        ("1.250", "fr-FR", 1250, [1.25]),
        ("1.25", "de", 1.25, []),
        ("1.250.000", "de", 1250000, []),
        ("12,50,000", "en", 1250000, []),
    ],
)
def test_separators_follow_the_locale(typed, locale, ordinary, doubtful):
    meanings = read_quantity(typed, parse_unit("m"), locale=locale).meanings
    assert [m.value.value for m in meanings if not m.doubt] == [ordinary]
    assert [m.value.value for m in meanings if m.doubt] == doubtful


def test_a_reading_records_the_unit_that_was_typed():
    bare, typed = (read_quantity(text, parse_unit("N")).meanings[0] for text in ("5", "3.66kN"))
    assert (bare.read_as, bare.value.has_unit, bare.value.scale) == ("5 N", False, 1)
    assert typed.read_as == "3.66 kN = 3660 N"
    assert (typed.value.has_unit, typed.value.scale) == (True, 1000)


def test_an_authors_quantity():
    assert parse_quantity("45 kN*m") == (45, parse_unit("kN*m"))
    assert parse_quantity("−8.36×10⁷ mm⁴")[0] == -8.36e7


@pytest.mark.parametrize("text", ["", "kN", "1,250 kN", "1e999", "45 kN or so", "1 25", "2*L"])
def test_an_authors_quantity_is_never_guessed(text):
    with pytest.raises(NotationError):
        parse_quantity(text)


RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
STYLES = [
    lambda digits, power: f"{digits}e{power}",
    lambda digits, power: f"{digits}E{power:+03d}",
    lambda digits, power: f"{digits} x 10^{power}",
    lambda digits, power: f"{digits}*10**({power})",
    lambda digits, power: f"{digits}×10{str(power).translate(RAISED)}",
    lambda digits, power: rf"{digits}\times 10^{{{power}}}",
    lambda digits, power: f"{digits.replace('.', ',')}e{power}",
    lambda digits, power: f"{float(digits) * 10**power:.10f}",
    lambda digits, power: f"{float(digits) * 10**power:,.10f}",
    lambda digits, power: f"{float(digits) * 10**power:,.10f}".replace(",", "\u202f"),
    lambda digits, power: f"{float(digits) * 10**power:,.10f}".translate({44: 46, 46: 44}),
]
SIZES = {
    "kN": {"N": 1, "kN": 1e3, "KN": 1e3, "MN": 1e6, "newtons": 1},
    "kN*m": {"Nm": 1, "kNm": 1e3, "kN·m": 1e3, "N mm": 1e-3, "kN-m": 1e3},
    "MPa": {"Pa": 1, "N/mm2": 1e6, "N mm⁻²": 1e6, "kN/m^2": 1e3, "GPa": 1e9},
    "mm^4": {"m4": 1, "cm⁴": 1e-8, "mm^4": 1e-12},
}
UNITS = [(wanted, *typed) for wanted, sizes in SIZES.items() for typed in sizes.items()]


@settings(derandomize=True, database=None, deadline=None, max_examples=600)
@given(
    figures=st.integers(10000, 99999),
    power=st.integers(-6, 9),
    minus=st.sampled_from(["", "-", "−", "– "]),
    style=st.sampled_from(STYLES),
    units=st.sampled_from(UNITS),
    frame=st.sampled_from(["{} {}", "{}{}", "X = {} {}.", "≈ {} [{}]", "{} {} (5 s.f.)"]),
)
def test_any_value_in_any_style_and_unit_reads_back(figures, power, minus, style, units, frame):
    wanted, spelling, size = units
    typed = frame.format(minus + style(f"{figures / 1e4:.4f}", power), spelling)
    meaning = read_quantity(typed, parse_unit(wanted)).meanings[0]
    expected = (-1 if minus else 1) * figures * 10.0 ** (power - 4) * size
    assert not meaning.doubt
    assert meaning.value.value == pytest.approx(expected, rel=1e-9, abs=0)


@settings(derandomize=True, database=None, deadline=None)
@given(value=st.floats(1e-12, 1e12), error=st.floats(-0.5, 0.5))
def test_only_a_value_within_the_tolerance_is_accepted(value, error):
    status = compare(f"{value * (1 + error) * 1000!r} N", f"{value!r} kN").status
    assert status == ("correct" if abs(error) <= 0.01 + 1e-12 else "incorrect")
