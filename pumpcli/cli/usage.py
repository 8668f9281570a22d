"""A mistake in the command line itself, told as JSON to a script that asked for JSON."""

from typing import Any

import typer
from typer.core import TyperGroup

from pumpcli.errors import bad_input

# Typer exports only this child of the error that click raises for any wrong usage.
_UsageError: Any = typer.BadParameter.__base__


class Commands(TyperGroup):
    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        self._words = list(args)
        try:
            return super().parse_args(ctx, args)
        except _UsageError as error:
            raise self._told(error) from None

    def invoke(self, ctx: Any) -> Any:
        try:
            return super().invoke(ctx)
        except _UsageError as error:
            raise self._told(error) from None

    def _told(self, error: Any) -> Any:
        """The error itself, which Typer shows to a person, or the exit after a line of JSON."""
        if "--json" not in self._words:
            return error
        from pumpcli.batch.outcome import Outcome
        from pumpcli.cli.runs import refuse

        name = next((word for word in self._words if not word.startswith("-")), "")
        helped = f"pumpcli {name}" if name in self.commands else "pumpcli"
        message = error.format_message().rstrip(".?")
        outcome = Outcome(name)
        outcome.fail(bad_input(message, f"see {helped} --help", code="bad-option"))
        return typer.Exit(refuse(outcome, as_json=True))
