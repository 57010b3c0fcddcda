"""The LaTeX commands that are understood in a formula, in a quantity and in a figure's label."""

from marker.notation.formulas.functions import FUNCTION_SPELLINGS
from marker.notation.parsing.vocabulary import GREEK

# These take arguments, so each renderer sets them in its own way.
FONT, FRACTION, ROOT, WITH_UNIT = "<font>", "<fraction>", "<root>", "<with unit>"

# The commands, then what they become in a formula, a quantity and a label. None is not understood.
# fmt: off
_TABLE = (
    (("text", "mathrm"),                                     FONT,     FONT,      FONT),
    (("textrm", "textbf", "mathbf", "mbox", "operatorname"), FONT,     FONT,      None),
    (("textit", "mathit", "mathsf", "boldsymbol"),           FONT,     None,      None),
    (("unit",),                                              None,     FONT,      None),
    (("boxed",),                                             FONT,     None,      None),
    (("SI", "qty"),                                          None,     WITH_UNIT, None),
    (("frac",),                                              FRACTION, None,      FRACTION),
    (("dfrac", "tfrac", "cfrac", "nicefrac", "sfrac"),       FRACTION, None,      None),
    (("sqrt",),                                              ROOT,     None,      ROOT),
    (("left", "right"),                                      "",       "",        ""),
    (("displaystyle", "rm", "!", "(", ")", "[", "]"),        "",       "",        None),
    (("big", "bigg", "bigl", "bigr", "textstyle", "it"),     "",       None,      None),
    (("Big", "Bigg", "Bigl", "Bigr"),                        "",       None,      None),
    ((",", ";", " "),                                        " ",      " ",       " "),
    ((":", "quad", "qquad"),                                 " ",      " ",       None),
    (("\\",),                                                " ",      None,      None),
    (("cdot",),                                              " · ",    "*",       "·"),
    (("times",),                                             "*",      "*",       "×"),
    (("ast",),                                               "*",      None,      None),
    (("div",),                                               "/",      None,      None),
    (("pm",),                                                None,     None,      "±"),
    (("circ",),                                              "°",      None,      "°"),
    (("degree",),                                            "°",      "°",       "°"),
    (("approx",),                                            "=",      "≈",       "≈"),
    (("simeq",),                                             "=",      "≈",       None),
    (("sim",),                                               None,     "≈",       None),
    (("le",),                                                "≤",      None,      "≤"),
    (("ge",),                                                "≥",      None,      "≥"),
    (("leq",),                                               "≤",      None,      None),
    (("geq",),                                               "≥",      None,      None),
    (("Rightarrow", "rightarrow", "implies", "to"),          "⇒",      None,      None),
    (("therefore",),                                         "⇒",      None,      None),
    (("uparrow",),                                           None,     "↑",       None),
    (("downarrow",),                                         None,     "↓",       None),
    (("vert", "lvert", "rvert", "|"),                        "|",      None,      None),
    (("langle",),                                            "<",      None,      None),
    (("rangle",),                                            ">",      None,      None),
    (("{", "lbrace"),                                        "{",      None,      None),
    (("}", "rbrace"),                                        "}",      None,      None),
    (("_",),                                                 "_",      None,      "_"),
    (("%",),                                                 None,     "%",       "%"),
    (("$",),                                                 None,     None,      "$"),
    (("infty",),                                             None,     None,      "∞"),
    (("prime",),                                             None,     None,      "′"),
    (("ell",),                                               "l",      None,      "l"),
    (("mu",),                                                "μ",      "μ",       "μ"),
    (("Omega",),                                             "Ω",      "Ω",       "Ω"),
    (("epsilon", "varepsilon"),                              "ε",      "ε",       "ε"),
    (("varphi",),                                            "φ",      None,      "φ"),
)
# fmt: on


def _column(index: int) -> dict[str, str]:
    return {
        name: text for names, *row in _TABLE for name in names if (text := row[index]) is not None
    }


IN_FORMULA = (
    {name: f" {name}" for name in FUNCTION_SPELLINGS}
    | {prefix + name: letter for name, letter in GREEK.items() for prefix in ("", "var")}
    | _column(0)
)
IN_QUANTITY = _column(1)
IN_LABEL = GREEK | _column(2)
