"""`pumpcli report`: a page for each file, made in workers if there are several."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from pumpcli.batch.outcome import Outcome, caught
from pumpcli.batch.pool import Pool, worker_count
from pumpcli.batch.report import report_file
from pumpcli.cli.present import Presenter
from pumpcli.cli.render import Rendered, Renderer, Wishes
from pumpcli.cli.runs import refuse, run_all
from pumpcli.errors import bad_input


@dataclass(frozen=True)
class Reporting:
    wishes: Wishes
    explain: bool
    scenario: str | None
    settings: Sequence[str]

    def run(self, files: Sequence[str], output: Path | None, asked_workers: int | None) -> int:
        with caught(refusal := Outcome("report")):
            pages = _pages(files, output)
        if refusal.errors:
            return refuse(refusal, self.wishes.as_json)
        presenter = Presenter("report", self.wishes)
        presenter.inputs.update(map(Path, files))
        if presenter.ready(output if output and not output.is_dir() else None):
            pool = Pool(self.work, self.lost, worker_count(asked_workers, len(pages), slow=True))
            run_all(pool, pages, len(pages), presenter.emit, "report", quiet=False)
        return presenter.finish()

    def work(self, page: tuple[str, Path]) -> Rendered:
        (file, path), units = page, self.wishes.units
        outcome = report_file(file, str(path), self.scenario, self.settings, units)
        content = b""
        if outcome.result:
            from pumpcli.output.report import report_page

            with caught(outcome):
                content = report_page(outcome, self.settings, units, self.explain)
                if self.wishes.strict and outcome.result.failed and outcome.status == "ok":
                    outcome.status = "failed"
        done = Renderer("report", self.wishes).render(outcome)
        done.outcome.inputs = outcome.inputs
        done.files = [(path, content)] if content else []
        return done

    def lost(self, page: tuple[str, Path]) -> Rendered:
        return Renderer("report", self.wishes).render(Outcome("report", page[0]).lose())


def _pages(files: Sequence[str], output: Path | None) -> list[tuple[str, Path]]:
    """Each file with the path of its report."""
    if output and len(files) > 1 and not output.is_dir():
        message = f"there is no folder {output}, and each file has a report of its own"
        raise bad_input(message, "name a folder that is there", code="bad-option")
    pages: dict[Path, tuple[str, Path]] = {}
    for file in files:
        path = Path(file).parent / f"{Path(file).stem}.html"
        if output:
            path = output / path.name if output.is_dir() else output
        ending = path.suffix.casefold()
        if ending == ".pdf" or (path.is_file() and ending not in (".html", ".htm")):
            remedy = "end its name in .html; a browser prints that to PDF"
            raise bad_input(f"the report cannot be written as {path}", remedy, code="bad-option")
        if path.absolute() in pages:
            message = f"{path} is already the report of another file"
            remedy = "report on them one at a time, with --output"
            raise bad_input(message, remedy, code="bad-option")
        pages[path.absolute()] = file, path
    return list(pages.values())
