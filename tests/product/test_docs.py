"""The manual says what the program does."""

import json
import re

import pytest
import yaml
from jsonschema import Draft202012Validator
from manual import PAGES, blocks, pictures, run_page
from support import ROOT, run_cli

from pumpcli.errors import ERROR_CODES, WARNING_CODES


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_a_page_runs_and_prints_what_it_shows(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    stale = run_page(page)
    assert not stale, "\n".join(stale)
    for picture in pictures(page):
        assert (tmp_path / picture.name).is_file(), f"no command draws {picture.name}"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\((?!https?:)([^)#\s]+)[^)]*\)", page.read_text("utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []


def test_every_yaml_block_is_part_of_a_station_or_a_catalog():
    schemas = [json.loads(run_cli("schema", name).stdout) for name in ("station", "catalog")]
    validators = [Draft202012Validator(schema) for schema in schemas]
    found = [(page.name, b.text) for page in PAGES for b in blocks(page) if b.language == "yaml"]
    assert len(found) > 20
    for name, text in found:
        content = yaml.safe_load(text)
        assert any(validator.is_valid(content) for validator in validators), f"{name}\n{text}"


def test_the_readme_lists_every_page():
    readme = (ROOT / "README.md").read_text("utf-8")
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []


def test_every_code_is_given_somewhere_and_is_in_the_manual():
    manual = "".join(page.read_text("utf-8") for page in PAGES)
    source = "".join(path.read_text("utf-8") for path in (ROOT / "pumpcli").rglob("*.py"))
    codes = (*WARNING_CODES, *ERROR_CODES)
    assert [code for code in codes if f"`{code}`" not in manual] == []
    assert [code for code in codes if f'"{code}"' not in source] == []
    assert set(re.findall(r'Notice\(\s*"([\w-]+)"', source)) <= set(WARNING_CODES)
