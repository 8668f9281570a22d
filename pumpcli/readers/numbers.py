"""A number as people type it: decimal commas, grouped digits, powers of ten and fractions."""

from __future__ import annotations

import math
import re
import unicodedata

from pumpcli.errors import InputError, bad_input
from pumpcli.readers.tree import Scalar

_PLAIN = re.compile(r"(-?[0-9]{1,15}(?:\.[0-9]{1,20})?)(?: ([A-Za-z%][!-~]*))?")
_SIGNS = str.maketrans(
    dict.fromkeys("−–—‑‒", "-") | dict.fromkeys("\xa0\u2007\u2009\u202f\t", " ") | {"⁄": "/"}
)
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_NUMBER = re.compile(
    r"""(?P<sign>[-+]?)\ ?
    (?: (?:(?P<whole>[0-9]{1,3})[\ -]??)??
        (?P<part>[¼½¾⅛⅜⅝⅞] | (?<![0-9])(?:[1-9]/[2-8]|[1-9][0-9]?/(?:16|32|64))(?![0-9]))
      | 10\^\(?(?P<alone>[-+]?[0-9]{1,3})\)?
      | (?P<digits>[.,]?[0-9]+(?:[.,][0-9]+|[\ '’_][0-9]{3}(?![0-9]))*\.?)
        (?: [eEеЕ](?P<power>[-+]?[0-9]{1,4})
          | \ ?[x×*·⋅∙х]\ ?10
            (?:(?:\^\(?|(?=-))(?P<caret>[-+]?[0-9]{1,3})\)?|(?P<raised>[⁻⁺]?[⁰¹²³⁴-⁹]{1,3}))
        )?
    )""",
    re.VERBOSE,
)
_GROUPED = re.compile(r"[1-9][0-9]{0,2}([ '’_.,])[0-9]{3}(?:\1[0-9]{3})*(?:(?!\1)[.,]([0-9]*))?")
_UNGROUPED = re.compile(r"[0-9]*[.,]?[0-9]*")
_EITHER = re.compile(r"[1-9][0-9]{0,2}([.,])[0-9]{3}")
_DATE = re.compile(
    r"(?:19|20)[0-9]{2}-[01][0-9]-[0-3][0-9]|[0-3][0-9]\.[01][0-9]\.(?:19|20)[0-9]{2}$"
)
_LONGEST = 200
_LARGEST, _SMALLEST = 1e15, 1e-30


def split_number(scalar: Scalar, name: str) -> tuple[float, str]:
    """The number that `scalar` starts with, and the rest of its text.

    >>> from pumpcli.errors import Place
    >>> split_number(Scalar("−1 250,5 м", Place("")), "level")
    (-1250.5, 'м')
    """
    if scalar.decimal in "." and (plain := _PLAIN.fullmatch(scalar.text)):
        return float(plain[1]), plain[2] or ""
    text = scalar.text.translate(_SIGNS).strip().lstrip("Øø⌀∅")
    if _DATE.match(text):
        message = f'{name} needs a number, and "{text[:60]}" is a date'
        remedy = "a spreadsheet makes dates of numbers like 30.5: retype it with a decimal comma"
        raise _refusal(scalar, message, remedy)
    found = _NUMBER.match(text) if len(text) <= _LONGEST else None
    if not found:
        shown = f'"{text[:60]}" is not one' if text else "it is empty"
        raise _refusal(scalar, f"{name} needs a number, and {shown}", "write it in digits")
    if found["part"]:
        value = int(found["whole"] or 0) + _fraction(found["part"], scalar, name)
    elif found["alone"]:
        value = float(f"1e{found['alone']}")
    else:
        power = found["power"] or found["caret"] or (found["raised"] or "0").translate(_RAISED)
        value = float(f"{_digits(found['digits'], scalar, name, power != '0')}e{power}")
    if not math.isfinite(value) or value > _LARGEST or 0 < value < _SMALLEST:
        size = "large" if value > 1 else "small"
        message = f"{name} cannot be {text}, which is too {size} to calculate with"
        raise bad_input(message, "check its digits", scalar.place, "out-of-range")
    return -value if found["sign"] == "-" else value, text[found.end() :].strip()


def starts_with_number(text: str) -> bool:
    return _NUMBER.match(text[:_LONGEST].translate(_SIGNS).strip()) is not None


def is_number(text: str) -> bool:
    """Whether `text` looks like a number and nothing else, but for a per cent sign."""
    text = text.translate(_SIGNS).strip(" %")
    return len(text) <= _LONGEST and _NUMBER.fullmatch(text) is not None


def decimal_mark(text: str) -> str:
    """The decimal mark that a number proves its table to use, or "" if it proves nothing.

    >>> [decimal_mark(text) for text in ("40,5", "1,250.5", "1,250", "40", "see 4.2")]
    [',', '.', '', '', '']
    """
    found = _NUMBER.fullmatch(text[:_LONGEST].translate(_SIGNS).strip(" %"))
    digits = found["digits"] if found else None
    if not digits or _EITHER.fullmatch(digits):
        return ""
    marks = [character for character in digits if character in ".,"]
    return marks[-1] if marks and marks.count(marks[-1]) == 1 else ""


def _fraction(text: str, scalar: Scalar, name: str) -> float:
    above, _, below = text.partition("/")
    if below and int(above) >= int(below):  # 50/32 is a pair of sizes
        raise _refusal(scalar, f'{name} needs one number, and "{text}" is two', "keep one")
    return int(above) / int(below) if below else unicodedata.numeric(text)


def _digits(digits: str, scalar: Scalar, name: str, has_power: bool) -> str:
    """The digits in the form that `float` takes."""
    either = None if has_power else _EITHER.fullmatch(digits)
    if either and scalar.decimal == "." and either[1] == ",":
        return digits.replace(",", "")
    if either and either[1] != (scalar.decimal or "."):
        small = digits + "0" if scalar.decimal else digits.replace(",", ".")
        large = digits.replace(either[1], "")
        mark = "comma" if either[1] == "," else "point, in this table,"
        message = f"{name} is {digits}, and that {mark} may mark decimals or thousands"
        raise bad_input(message, f"write {small} or {large}", scalar.place, "ambiguous-number")
    if _UNGROUPED.fullmatch(digits):
        return digits.replace(",", ".")
    if grouped := _GROUPED.fullmatch(digits):
        return digits.replace(grouped[1], "").replace(",", ".")
    message = f'{name} needs a number, and "{digits}" is not one'
    raise _refusal(scalar, message, "write one decimal mark, and group digits in threes")


def _refusal(scalar: Scalar, message: str, remedy: str) -> InputError:
    return bad_input(message, remedy, scalar.place, "not-a-number")
