r"""Text for LaTeX, which TikZ and Ipe both hand their labels to.

The result is never read as a command, and compiles with any engine and the default fonts. A character that those lack
is wrapped in \nofchar: it is typeset if the document has a font for it, or else shown as its code, with a warning.
"""

from __future__ import annotations

import unicodedata

from nof_web.measure.text import printable, text_width

# \noffit squeezes a line that the document's font sets wider than its room. The default \_ is a rule, and no character.
LINE_MACRO = r"""\def\noffit#1#2{\begingroup\def\_{{\ttfamily\char95}}\sbox0{#2}%
  \ifdim\wd0>#1em\resizebox{#1em}{\height}{\usebox0}\else\usebox0\fi\endgroup}"""

# Under LuaLaTeX and XeLaTeX, \nofunicode may switch to a font that has the character.
# Under pdfLaTeX, a character is set up if it has a u8: command, and the default encoding is too poor to be trusted.
CHARACTER_MACRO = r"""\def\nofchar#1#2#3{\begingroup\def\known{0}\def\poor{OT1}%
  \ifdefined\Umathcode\iffontchar\font"#2#3 \else\csname nofunicode\endcsname\fi\iffontchar\font"#2#3 \def\known{1}\fi
  \else\expandafter\ifx\csname f@encoding\endcsname\poor\else
  \ifcsname u8:\detokenize{#1}\endcsname\def\known{1}\fi\fi\fi
  \if1\known#1\else\PackageWarning{nof}{No font for U+#2#3; its code is shown}%
  \resizebox{!}{.8em}{\shortstack{#2\\#3}}\kern.1em\fi\endgroup}"""

_OVERHANG = 0.2  # in ems, by which a line may be wider than measured
_TEXT_COMMANDS = """
    <textless >textgreater |textbar ¡textexclamdown ¿textquestiondown –textendash —textemdash ‘textquoteleft
    ’textquoteright “textquotedblleft ”textquotedblright …dots ßss æae ÆAE øo ØO łl ŁL œoe ŒOE ıi"""
_MATH_COMMANDS = """
    αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu µmu νnu ξxi πpi ρrho ςvarsigma
    σsigma τtau υupsilon φvarphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega
    ×times ±pm ·cdot ←leftarrow →rightarrow ↔leftrightarrow ≤leq ≥geq ≠neq ≈approx ∞infty ∈in ∉notin ⊂subset ⊆subseteq
    ∪cup ∩cap ∅emptyset ∀forall ∃exists ¬neg ∧wedge ∨vee ℓell"""
_SPECIAL = {
    **{char: rf"\{char}" for char in "#%&_"},
    **{char: rf"{{\char{ord(char)}}}" for char in "$[]"},
    **{char: rf"{{\ttfamily\char{ord(char)}}}" for char in '\\{}"^~'},
    **{char: rf"{{{char}}}\kern0pt{{}}" for char in "-`',"},  # each would form a ligature
    **{entry[0]: rf"\{entry[1:]}{{}}" for entry in _TEXT_COMMANDS.split()},
    **{entry[0]: rf"\ensuremath{{\{entry[1:]}}}" for entry in _MATH_COMMANDS.split()},
    **{char: rf"\textsubscript{{{digit}}}" for digit, char in enumerate("₀₁₂₃₄₅₆₇₈₉")},
    **{char: rf"\textsuperscript{{{digit}}}" for digit, char in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")},
    **dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo")),
    "−": r"\ensuremath{-}",
    "′": r"\ensuremath{'}",
    "°": r"\ensuremath{^\circ}",
}
_BELOW = dict(zip("\u0323\u0326\u0327", "dcc"))
_ABOVE = dict(zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c", "`'^~=u.\"rHv"))


def latex_text(text: str) -> str:
    r"""One line of text as LaTeX source.

    >>> print(latex_text("a_b & 50% é"))
    \noffit{5.9}{a\_b \& 50\% \'{e}}
    """
    line = printable(text)
    return rf"\noffit{{{text_width(line) + _OVERHANG:.1f}}}{{{''.join(map(_character, line))}}}"


def _character(char: str) -> str:
    if char in _SPECIAL:
        return _SPECIAL[char]
    if char.isascii():
        return char
    if unicodedata.category(char) == "Cf":
        return ""
    base, *marks = list(unicodedata.normalize("NFD", char))
    below, above = ([accents[mark] for mark in marks if mark in accents] for accents in (_BELOW, _ABOVE))
    if base.isascii() and base.isalpha() and len(above) <= 1 and len(above + below) == len(marks):
        letter = r"\i" if base == "i" and above else base
        for accent in above + below:
            letter = rf"\{accent}{{{letter}}}"
        return letter
    code = f"{ord(char):04X}"
    return rf"\nofchar{{{char}}}{{{code[:-2]}}}{{{code[-2:]}}}"
