"""`pumpcli calc`: a group whose topics are loaded only when it is used."""

from typing import Any

import typer
from typer.core import TyperGroup

_HELP = """One-line calculators for pumps, fans and compressors.

Give what you know, each with its unit (20L/s or "20 L/s"). Whatever follows from that is found, so leave out what you want and give a result in its place. Each topic has its own --help, with examples.
"""  # noqa: E501 (rich keeps the line breaks of a paragraph)


class _Topics(TyperGroup):
    def list_commands(self, ctx: Any) -> list[str]:
        from pumpcli.studies.calc.topics import TOPICS

        return list(TOPICS)

    def get_command(self, ctx: Any, cmd_name: str) -> Any:
        from pumpcli.cli.calc_topic import topic_command

        return topic_command(cmd_name, listing=True)

    def resolve_command(self, ctx: Any, args: list[str]) -> Any:
        from pumpcli.cli.calc_topic import topic_command, unknown_topic

        command = topic_command(args[0])
        if command is None and not ctx.resilient_parsing:
            ctx.fail(unknown_topic(args[0]))
        return command and args[0], command, args[1:]


def register(app: typer.Typer) -> None:
    group = typer.Typer(
        cls=_Topics, help=_HELP, no_args_is_help=True, subcommand_metavar="TOPIC ..."
    )
    app.add_typer(group, name="calc", rich_help_panel="Calculate without a file")
