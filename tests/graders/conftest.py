"""A station whose answers are known in closed form, for all the tests of this folder.

A pump gives H = 50 - 4000 Q^2 and the system needs H = z + 4000 Q^2. So n pumps side by side run
at Q = sqrt((50 - z) / (4000 + 4000 / n^2)), and one needs the speed ratio
sqrt((z + 8000 Q^2) / 50) for the flow Q.
"""

import math
import textwrap
from pathlib import Path

import pytest

STATION = """\
pumps:
  - id: P1
    curve:
      speed: 1500 rpm
      flow [L/s]: [0, 50, 100]
      head [m]: [50, 40, 10]
      fit: quadratic
system: {static_head: 20 m, resistance: 4000 s2/m5}
"""


@pytest.fixture
def flow():
    return lambda z=20, n=1: pytest.approx(math.sqrt((50 - z) / (4000 + 4000 / n**2)), rel=1e-7)


@pytest.fixture
def station(tmp_path, monkeypatch):
    """Writes the station with `more` from line 9 on, in a new current folder. Gives its name."""
    monkeypatch.chdir(tmp_path)

    def write(more="", name="station.yaml", without=""):
        Path(name).parent.mkdir(exist_ok=True, parents=True)
        text = STATION.replace(without, "") + textwrap.dedent(more).lstrip("\n")
        Path(name).write_text(text, "utf-8")
        return name

    return write
