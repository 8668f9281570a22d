"""When two ways of writing a model's name mean the same model."""

import unicodedata

_MARKS = {",": ".", "×": "x", "*": "x", **dict.fromkeys("‐‑‒–—−", "-")}
_SOUNDS = dict(
    zip(
        "абвгґдеєжзиіїйклмнопрстуфхцчшщыэюя",
        "a b v g g d e e zh z i i i j k l m n o p r s t u f h c ch sh sch y e yu ya".split(),  # noqa: SIM905
        strict=True,
    )
)
_LOOKS = dict(zip("внрсух", "bhpcyx", strict=True))
_ALPHABETS = [
    str.maketrans(_MARKS | _SOUNDS | letters) for letters in ({}, {"ц": "ts"}, {"х": "x"}, _LOOKS)
]


def spellings(name: str) -> set[str]:
    """The Latin forms of a name, without case and blanks. Names that share one are the same.

    A Cyrillic letter is written by its sound or by its look. Latin letters stay as they are, so
    two Latin names never fall together.

    >>> sorted(spellings("СМ 80–50–200/2"))
    ['cm80-50-200/2', 'sm80-50-200/2']
    """
    squeezed = "".join(unicodedata.normalize("NFKC", name).casefold().split())
    return {squeezed.translate(alphabet) for alphabet in _ALPHABETS}


def mentions(part: str, *texts: str) -> bool:
    """Whether `part`, however it is spelt, stands in one of `texts`."""
    wholes = [whole for text in texts for whole in spellings(text)]
    return any(piece in whole for piece in spellings(part) for whole in wholes)
