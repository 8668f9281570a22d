"""Bytes to text, and text to a tree. PyYAML's own loader is the reference for honest YAML."""

import json
import re

import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st
from support import ROOT

from pumpcli import limits
from pumpcli.errors import InputError
from pumpcli.readers import document
from pumpcli.readers.document import parse_tree
from pumpcli.readers.text import decode, locate, read_text
from pumpcli.readers.tree import Items, Pairs


def plain(tree):
    if isinstance(tree, Pairs):
        return {key.text: plain(value) for key, value in tree.pairs}
    return [plain(item) for item in tree.items] if isinstance(tree, Items) else tree.text


def refusal(work, *args):
    with pytest.raises(InputError) as caught:
        work(*args)
    return caught.value.problems[0]


UNICODE = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    ("text", "code_page"),
    [
        ("name: Насосна станція\nflow: 5 л/с\n", "cp1251"),
        ("level: 20 м\n", "cp1251"),
        ("temperature: 20 °С\n", "cp1251"),
        ("name: Réservoir à Besançon\n", "cp1252"),
        ("flow: 5 m³/h # Ø 200, 20 °C\n", "cp1252"),
    ],
)
def test_encodings_and_line_ends(text, code_page, end):
    for encoding in [code_page, *UNICODE]:
        assert decode(text.replace("\n", end).encode(encoding), "a") == text, encoding


@pytest.mark.parametrize(
    ("content", "says"),
    [
        (b"%PDF-1.7", "PDF"),
        (b"PK\x03\x04", "workbook"),
        (b"a: 1\0\0\0\0\0\0b: 2", "not text"),
        ("name: Насос\nid: ".encode() + b"\xff", "a:2:"),
    ],
)
def test_what_is_not_text_is_named(content, says):
    assert says in str(refusal(decode, content, "a"))


def test_files_that_cannot_be_read(tmp_path, monkeypatch):
    (tmp_path / "intake.yaml.txt").write_text("name: more than ten bytes")
    assert '"intake.yaml.txt"' in refusal(read_text, tmp_path / "intake.yaml").remedy
    assert "folder" in refusal(read_text, tmp_path).message
    monkeypatch.setattr(limits, "FILE_BYTES", 10)
    assert refusal(read_text, tmp_path / "intake.yaml.txt").code == "limit"


def test_a_name_written_on_windows_is_found(tmp_path):
    (tmp_path / "Криві насосів").mkdir()
    (tmp_path / "Криві насосів" / "K20.CSV").write_text("found")
    assert read_text(locate(tmp_path, "криві насосів\\k20.csv")) == "found"


@pytest.mark.parametrize(
    "text",
    [
        "a: [0,20,40]\nb: [0.5,1.5, 2.5]\nc: [0 m,5 m]",
        "a: no\nb: 010\nc: 1:30\nd: 2,5 m",
        "a: &pipe {length: 5 m}\nb: [*pipe, *pipe]",
        "---\na: |\n  two\n  lines\n...\n",
        "a: {b: 1,c: 2}\nd: ['1,5', '2,5']",
    ],
)
def test_honest_yaml(text):
    assert plain(parse_tree(text, "a")) == yaml.load(text, yaml.BaseLoader)


def test_own_keys_override_merged_ones():
    text = "a: &a {x: p, y: q}\nb: &b {y: r, z: s}\nc: {x: t, <<: [*a, *b]}"
    assert plain(parse_tree(text, "a")) == yaml.safe_load(text)


def test_idle_tabs_and_pasted_blanks_do_no_harm():
    text = "a:\n\t\n\xa0\xa0b:\t1\t# one\n\t# note\n  c: 2"
    assert plain(parse_tree(text, "a")) == {"a": {"b": "1", "c": "2"}}


WORDS = st.text("ab é😀/\\\"'\t:,#", max_size=6)


@given(
    st.dictionaries(WORDS, st.lists(st.integers(0, 999) | WORDS, max_size=4), max_size=4),
    st.sampled_from([{}, {"separators": (",", ":")}, {"indent": "\t"}, {"indent": 2}]),
)
def test_json_is_read(content, style):
    text = json.dumps(content, **style)
    assert plain(parse_tree(text, "a")) == json.loads(text, parse_int=str)


TRAPS = [
    ("a: 1\nb: {level: 20,5 m}", 2, "write 20.5 m"),
    ("b: {length: 1,250 m, k: 2}", 1, "1.250 m or 1250 m"),
    ("head: [40,5, 38,5]", 1, "comma"),
    ("head: [40, 38,5]", 1, "38.5"),
    ("head: [40,5 38,5]", 1, "comma"),
    ("a:\n\tb: 1", 2, "tab"),
    ("a:\n  b: 1\n  \tc: 2", 3, "tab"),
    ("a: 1\nb: 2\na: 3", 3, "on line 1"),
    ("curve: {flow [L/s]: [0, 1]}", 1, "flow (L/s)"),
    ("a: [1, 2\nb: 3", 1, "closing ]"),
    ('a: "open\nb: 3', 1, "never closed"),
    ('file: "C:\\curves\\k.csv"', 1, "backslash"),
    ("a: 1\nlevel:5 m\nb: 2", 2, "blank is missing"),
    ("name: Intake: stage 2", 1, "second colon"),
    ("a:\n    b: 1\n  c: 2", 3, "indentation"),
    ("a: *pipe", 1, "anchor"),
    ("a: &a [*a]", 1, "anchor"),
    ("a: !include b.yaml", 1, "tags"),
    ("a: 1\n---\nb: 2", 3, "second document"),
    ("a: 1\nb: \x07", 2, "control character"),
    ("# only a comment", 1, "empty"),
    ("a: " + "[" * 60 + "]" * 60, 1, "nested"),
    ("a: " + "[" * 5000, 1, "nested"),
]


@pytest.mark.parametrize("parser", [document._Parser, yaml.BaseLoader])
@pytest.mark.parametrize(("text", "line", "says"), TRAPS, ids=range(len(TRAPS)))
def test_traps_are_named_by_either_parser(text, line, says, parser, monkeypatch):
    monkeypatch.setattr(document, "_Parser", parser)
    problem = refusal(parse_tree, text, "a")
    assert says in str(problem)
    assert problem.place.line == line


@pytest.mark.parametrize("item", ["[*a{0}, *a{0}]", "[*a{0}]"])
def test_aliases_can_neither_multiply_nor_nest_without_end(item):
    lines = [f"a{n + 1}: &a{n + 1} {item.format(n)}" for n in range(80)]
    assert refusal(parse_tree, "\n".join(["a0: &a0 [1]", *lines]), "a").code == "limit"


@pytest.mark.parametrize("limit", ["VALUES", "LIST_VALUES"])
def test_too_many_values(limit, monkeypatch):
    monkeypatch.setattr(limits, limit, 5)
    assert refusal(parse_tree, "a: [1, 2, 3, 4, 5, 6]", "a").code == "limit"


def test_the_manual_lists_every_limit():
    table = (ROOT / "docs" / "files.md").read_text("utf-8").partition("## Limits")[2]
    shown = {int(text.replace(" ", "")) for text in re.findall(r"\d+(?: \d{3})*", table)}
    for name, limit in vars(limits).items():
        if name.isupper():
            unit = 10**6 if name.endswith("BYTES") else 86400 if name == "PERIOD" else 1
            assert limit // unit in shown, name


def test_a_list_past_its_limit_is_refused_before_it_is_parsed():
    items = "  - {id: a}\n" * limits.SCENARIOS
    with pytest.raises(InputError, match=f"a:2: scenarios has {limits.SCENARIOS + 1} items"):
        parse_tree(f"name: a\nscenarios:\n{items}  - [[", "a")
    with pytest.raises(InputError, match="tab"):  # the next list's items do not count
        parse_tree(f"a:\n\tb: 1\nscenarios:\n{items}checks:\n  - a", "a")
