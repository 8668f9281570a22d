"""The fenced blocks of the README and the docs, and how they are run.

A page runs from top to bottom in one empty folder:

- `sh`: each line must exit 0, or as a comment `# exits 3` at its end says.
- `text` straight after `sh`: its lines must be in what that printed; `...` leaves some out.
- `yaml` and `csv`: one whose first line is `# name.ext` is saved under that name. Every
  `yaml` block must fit the schema of a station or a catalog.
- `bash`: installing, testing and benchmarks, which `.ci/run` and a person run.

`python tests/manual.py` runs every page and keeps the pictures that the pages show.
"""

import re
import shlex
import shutil
import subprocess
import tempfile
from contextlib import chdir
from pathlib import Path
from typing import NamedTuple

from support import ROOT, run_cli

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
_FENCE = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
_FILE_NAME = re.compile(r"# ([\w.-]+\.(?:yaml|csv))\n")


class Block(NamedTuple):
    language: str
    text: str
    after_sh: bool


def blocks(page):
    text, found, end = page.read_text("utf-8"), [], 0
    for match in _FENCE.finditer(text):
        after_sh = (
            bool(found) and found[-1].language == "sh" and not text[end : match.start()].strip()
        )
        found.append(Block(match[1], match[2], after_sh))
        end = match.end()
    return found


def pictures(page):
    return [
        page.parent / link
        for link in re.findall(r"!\[[^\]]*\]\(([^)]+)\)", page.read_text("utf-8"))
    ]


def run_line(line):
    """What a line prints."""
    words = shlex.split(line, comments=True)
    wanted = re.search(r"# exits (\d)", line)
    if not words:
        return ""
    if words[0] == "pumpcli":
        target = words[-1] if words[-2:-1] == [">"] else None
        done = run_cli(*words[1 : -2 if target else None])
        code, printed = done.exit_code, done.stdout + done.stderr
        if target:
            Path(target).write_text(done.stdout, "utf-8")
    else:
        shell = subprocess.run(line, shell=True, capture_output=True, text=True)
        code, printed = shell.returncode, shell.stdout + shell.stderr
    assert code == (int(wanted[1]) if wanted else 0), f"{line}\n{printed}"
    return printed


def _bare(text):
    """Without its layout, which differs between versions of rich."""
    return " ".join(text.replace("─", " ").split())


def run_page(page):
    """Run a page in the current folder. Gives each stretch of output that is not as it says."""
    printed, stale = "", []
    for language, text, after_sh in blocks(page):
        if language in ("yaml", "csv") and (name := _FILE_NAME.match(text)):
            Path(name[1]).write_text(text[name.end() :] if language == "csv" else text, "utf-8")
        elif language == "sh":
            printed = "".join(map(run_line, text.replace("\\\n", " ").splitlines()))
        elif language == "text" and after_sh:
            parts = (part.strip() for line in text.splitlines() for part in line.split("..."))
            if missing := [part for part in parts if _bare(part) not in _bare(printed)]:
                stale.append(f"{page.name} shows {missing}, but this is printed:\n{printed}")
    return stale


if __name__ == "__main__":
    for page in PAGES:
        with tempfile.TemporaryDirectory() as folder, chdir(folder):
            print(*run_page(page), sep="\n", end="")
            for picture in pictures(page):
                picture.parent.mkdir(exist_ok=True)
                shutil.copy(picture.name, picture)
