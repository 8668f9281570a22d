"""What `init` wrote, or the templates that it has."""

from pathlib import Path
from typing import Any

from pumpcli.output.blocks import Answer, Block, Fact, Facts


def show(result: dict[str, Any]) -> list[Block]:
    if "templates" in result:
        return [Facts("Templates", [Fact(*item) for item in result["templates"].items()])]
    folder = Path(result["files"][0]).parent
    title = "Try" if folder == Path() else f"Try, in {folder}"
    return [
        Answer("Wrote " + ", ".join(result["files"])),
        Facts(title, [Fact("", line) for line in result["run"]]),
    ]
