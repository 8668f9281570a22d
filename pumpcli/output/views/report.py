"""What `report` wrote."""

from pumpcli.batch.report import Report
from pumpcli.output.blocks import Answer, Block, Fact, Facts


def show(result: Report) -> list[Block]:
    def having(status: str) -> list[str] | None:
        return [part.command for part in result.sections if part.status == status] or None

    counted = f"{result.passed} passed, {result.failed} failed" if result.checks else None
    rows = [
        Fact("Calculated", having("ok")),
        Fact("No solution", having("no-solution")),
        Fact("No data for", having("bad-input")),
        Fact("Checks", counted),
    ]
    return [Answer(f"Wrote {result.path}"), Facts("", rows)]
