"""The many ways to spell one unit, in English, Ukrainian and Russian, brought to one form."""

import re
import unicodedata

_WORDS = {
    "m": "м metre metres meter meters метр метра метри метров метрів",
    "mm": "мм millimetre millimetres millimeter millimeters",
    "cm": "см",
    "dm": "дм",
    "km": "км",
    "um": "мкм",
    "in": "inch inches дюйм дюйма дюйми дюймов дюймів",
    "ft": "foot feet фут",
    "l": "л lt ltr litre litres liter liters",
    "ml": "мл",
    "gal": "gallon gallons",
    "s": "с сек sec secs second seconds",
    "ms": "мс",
    "min": "хв мин mins minute minutes",
    "h": "год ч час часа часов година години годину годин hr hrs hour hours",
    "day": "d days сут сутки суток доба добу доби діб",
    "year": "рік роки років лет",
    "rev": "об",
    "pa": "па",
    "kpa": "кпа",
    "hpa": "гпа",
    "mpa": "мпа",
    "pas": "пас",
    "bar": "бар bars",
    "mbar": "мбар",
    "atm": "атм",
    "at": "ат",
    "kgf": "кгс kp",
    "tf": "тс",
    "kg": "кг",
    "g": "г",
    "t": "т tonne tonnes",
    "lb": "lbs lbm",
    "n": "н",
    "nm": "нм",
    "kn": "кн",
    "w": "вт watt watts",
    "kw": "квт",
    "mw": "мвт",
    "j": "дж",
    "kj": "кдж",
    "mj": "мдж",
    "k": "к",
    "cst": "сст centistokes",
    "st": "ст stokes",
    "cp": "cps сп спз centipoise",
    "hz": "гц",
    "rad": "рад radian radians",
    "deg": "град degree degrees",
    "thousand": "тис тыс",
    "/": "per",
}
_SYMBOL_OF = {word: symbol for symbol, words in _WORDS.items() for word in words.split()}
_PHRASES = [
    (
        r"(?:вод|в)\.? ?ст\b|(?<=[ .])в\.с\b|w\.?[cg]\b|(?:of )?water(?: column| gauge)?|н2о|h20",
        " H2O",
    ),
    (r"(?<=/)c\b", "s"),  # the Latin twin of с
    (r"рт\.? ?ст\b", " Hg"),
    (r"\b(?:куб\.? ?м|м\.? ?куб|cu\.? ?m|cubic met(?:re|er)s?)\b", "m3"),
]
_PHRASE = re.compile("|".join(f"({pattern})" for pattern, _ in _PHRASES), re.IGNORECASE)
# Case is ignored, but for the one letter by which milli and mega, or hecto and giga, differ.
_LARGE = re.compile(r"\b(?:[MМ](?i:pa|pas|w|wh|l|n|j|па|вт|дж)|Г(?i:па))\b")
_SIGNS = str.maketrans({"−": "-", "–": "-", "⁄": "/", "∕": "/", "\\": "/", "º": "°", "˚": "°"})
_NOISE = re.compile(r"[\s.^*·⋅∙•×()\[\]_]|-(?=[^\W\d])")


def squeezed(text: str) -> str:
    """A unit without its blanks, powers' marks and case.

    >>> squeezed("m³ / H"), squeezed("mPa"), squeezed("MPa")
    ('m3/h', 'mpa', 'mpa!')
    """
    return _NOISE.sub("", _marked(text).casefold()).replace("′′", '"')


def translated(text: str) -> str:
    """The same, with words and Cyrillic symbols turned into the usual symbols.

    >>> translated("м вод. ст."), translated("м³/год")
    ('mh2o', 'm3/h')
    """
    text = _PHRASE.sub(lambda found: _PHRASES[(found.lastindex or 1) - 1][1], _marked(text))
    text = re.sub(r"[^\W\d_]+", lambda word: _SYMBOL_OF.get(word[0], word[0]), text.casefold())
    return _NOISE.sub("", text).replace("hpa!", "gpa")


def _marked(text: str) -> str:
    text = unicodedata.normalize("NFKC", text.translate(_SIGNS)).translate(_SIGNS)
    return _LARGE.sub(r"\g<0>!", text)
