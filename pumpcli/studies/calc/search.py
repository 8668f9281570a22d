"""The option or the topic that a user means by a word that is neither's name."""

from __future__ import annotations

import difflib
import re
from collections.abc import Iterable, Mapping

from pumpcli.studies.calc.topic import Topic

_MOST_OFFERED = 4

# Words of the trade that --help does not use, each with those that it has in their place.
_OPTION_WORDS = {
    "n rpm frequency rotation": "speed",
    "q capacity delivery discharge rate flowrate": "flow",
    "fluid liquid sg gravity": "density",
    "manometer gauge discharge": "outlet_pressure",
    "suction inlet_pressure": "vacuum",
    "power": "shaft_power",
    "h": "head",
    "concentration": "loading",
    "diameter plunger": "bore",
    "angle": "tilt",
    "double_suction entries": "eyes",
    "double_acting single_acting action": "acting",
    "n exponent gamma kappa": "index heat_ratio",
    "dead_space": "clearance",
    "moment": "torque",
    "pistons plungers": "cylinders",
    "elevation": "altitude",
    "atmospheric atmosphere": "barometric_pressure",
    "height depth": "lift",
}
_TOPIC_WORDS = {
    "npsh cavitation rudnev": "suction piston-suction",
    "affinity scaling": "similarity fan-similarity",
    "centrifugal euler triangle slip": "impeller",
    "manometer vacuum": "gauges",
    "motor": "power drive",
    "friction darcy duct": "pipe",
    "sump": "wet-well",
    "hydrophore vessel": "booster-tank air-chamber",
    "reciprocating": "piston piston-compressor",
    "pulsation irregularity": "ripple air-chamber",
    "eductor injector": "jet-pump",
    "ns lomakin": "specific-speed",
}


def options_meant(topic: Topic, typed: str) -> list[str]:
    """Names in `topic`, best first: by symbol, by another word, by spelling or by description."""
    values = {name: value for name, value in topic.values.items() if value.option}
    symbols = {name: value.symbol.replace("_", "") for name, value in values.items()}
    symbol = re.sub(r"[-_]", "", typed)
    same = str.casefold if len(symbol) > 1 else str  # N is a power and n a speed
    if found := [name for name in symbols if same(symbols[name]) == same(symbol)]:
        return found
    if len(typed) > 1 and typed[-1] in "12" and not typed[-2].isdigit():  # before and after
        names = options_meant(topic, typed[:-1])
        if changed := [name for name in names if f"new_{name}" in values]:
            return ["new_" * (typed[-1] == "2") + changed[0]]
    texts = {name: f"{value.label} {value.hint}" for name, value in values.items()}
    texts |= {name: " ".join((it.help, *it.choices)) for name, it in topic.variants.items()}
    return _meant(typed.casefold().replace("-", "_"), texts, _OPTION_WORDS)


def topics_meant(topics: Mapping[str, Topic], typed: str) -> list[str]:
    summaries = {name: topic.summary for name, topic in topics.items()}
    return _meant(re.sub(r"[-_ ]pumps?$", "", typed.casefold()), summaries, _TOPIC_WORDS)


def _meant(typed: str, described: Mapping[str, str], other_words: Mapping[str, str]) -> list[str]:
    typed = typed[:80]
    words = _words(typed)

    def sharing(texts: Iterable[tuple[str, str]]) -> list[str]:
        shared = {name: len(words & _words(text)) for name, text in texts}
        most = max(shared.values())
        return sorted((name for name in shared if shared[name] == most > 0), key=len)

    called = [
        name
        for others, names in other_words.items()
        if typed in others.split() or words & set(others.split())
        for name in names.split()
        if name in described
    ]
    found = (
        [name for name in described if name == typed]
        or difflib.get_close_matches(typed, described, n=1, cutoff=0.86)
        or [*called, *sharing((name, name) for name in described)]
        or sharing(described.items())
        or [name for name in described if len(typed) > 2 and name.startswith(typed)]
        or difflib.get_close_matches(typed, described, n=1, cutoff=0.7)
    )
    return list(dict.fromkeys(found))[:_MOST_OFFERED]


def _words(text: str) -> set[str]:
    words = re.findall(r"[^\W_]{2,}", text.casefold())
    return {word.removesuffix("s") if len(word) > 3 else word for word in words} - {"of", "the"}
