"""A topic of `calc` as a command: its options and help follow from its declaration."""

import inspect
import re
from collections.abc import Iterator
from difflib import get_close_matches
from typing import Annotated, Any

import typer
from typer.core import TyperCommand

from pumpcli.cli.options import OUTPUT, OUTPUT_OPTIONS, parameter
from pumpcli.display import Display
from pumpcli.quantities import Kind
from pumpcli.readers.amounts import usual_symbols
from pumpcli.studies.calc.search import options_meant, topics_meant
from pumpcli.studies.calc.solve import listed
from pumpcli.studies.calc.topic import Topic, Value, Variant, flag
from pumpcli.studies.calc.topics import GROUPS, TOPICS

Find = Annotated[
    list[str] | None,
    typer.Option(
        "--find",
        metavar="NAME",
        help="Solve for this, even if it has a default, or say what it lacks. May be repeated.",
        rich_help_panel=OUTPUT,
    ),
]
_LEAVE_OUT = "Give any options that are enough, with their units; the others are found."
_OPTION = re.compile(r"--?[^\W\d][^=]*")


class _TopicCommand(TyperCommand):
    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        """Join a number and its unit, and refuse an option that is unknown or given twice."""
        topic = TOPICS[str(self.name)]
        own = {flag(name) for name in (*topic.values, *topic.variants)}
        every = {name for param in self.get_params(ctx) for name in param.opts}
        words: list[str] = []
        seen: set[str] = set()
        for word in args:
            option = found[0] if (found := _OPTION.match(word)) else ""
            if not option and words[-2:-1] and words[-2] in own and not _OPTION.match(words[-1]):
                words[-1] += f" {word}"
                continue
            if option and not ctx.resilient_parsing:
                if option not in every:
                    ctx.fail(_unknown_option(topic, option, every))
                if words and words[-1] in own:
                    ctx.fail(f"{words[-1]} needs a value")
                if option in seen & own:
                    ctx.fail(f"{option} is given twice; give it once, as the sum if it has parts")
            seen.add(option)
            words.append(word)
        return super().parse_args(ctx, words)


def unknown_topic(name: str) -> str:
    meant = listed((f'"{topic}"' for topic in topics_meant(TOPICS, name)), "or")
    remedy = f"did you mean {meant}?" if meant else "pumpcli calc --help lists them"
    return f'there is no topic "{name}"; {remedy}'


def _unknown_option(topic: Topic, option: str, every: set[str]) -> str:
    name = option.lstrip("-").replace("-", "_")
    meant = [flag(it) for it in options_meant(topic, name)] or get_close_matches(
        option, every, n=1, cutoff=0.8
    )
    text = f"{topic.name} has no option {option}"
    if name in topic.values:
        return f"{text}: that value is only ever found"
    text += f"; did you mean {listed(meant, 'or')}?" if meant else "."
    others = [t.name for t in TOPICS.values() if name in t.values and t.values[name].option]
    return text + (f" It is an option of {listed(others)}." if 0 < len(others) < 4 else "")


def topic_command(name: str, listing: bool = False) -> Any:
    """The command, or None if there is no such topic. For a `listing` it needs no options."""
    if name not in TOPICS:
        return None
    topic = TOPICS[name]

    def invoke(**given: Any) -> None:
        raise typer.Exit(_calculate(topic, given))

    invoke.__signature__ = inspect.Signature([] if listing else list(_parameters(topic)))  # type: ignore[attr-defined]
    summary, more = topic.summary, topic.help.removeprefix(topic.summary).strip()
    app = typer.Typer(add_completion=False)
    app.command(
        name,
        cls=_TopicCommand,
        help="\n\n".join(filter(None, (summary, more, _LEAVE_OUT, *_examples(topic)))),
        short_help=summary,
        epilog=_also_found(topic),
        no_args_is_help=True,
        rich_help_panel=next(title for title, group in GROUPS.items() if topic in group),
    )(invoke)
    return typer.main.get_command(app)


def _examples(topic: Topic) -> Iterator[str]:
    for question, options in topic.examples.items():
        yield f"{question}: pumpcli calc {topic.name} {options}"


def _also_found(topic: Topic) -> str | None:
    nouns = [value.noun for value in topic.values.values() if not value.option]
    return f"Also found: {listed(nouns)}." if nouns else None


def _parameters(topic: Topic) -> Iterator[inspect.Parameter]:
    panels: dict[str, str] = {}
    for part in topic.parts:
        for item in part.items:
            if isinstance(item, Variant) or (isinstance(item, Value) and item.option):
                panels.setdefault(item.name, part.title)
    for name, panel in panels.items():
        if variant := topic.variants.get(name):
            metavar, text = "NAME", _variant_help(variant)
        else:
            metavar, text = topic.values[name].symbol, _value_help(topic, topic.values[name])
        option = typer.Option(flag(name), metavar=metavar, help=text, rich_help_panel=panel)
        yield parameter(f"given_{name}", Annotated[str | None, option], None)
    yield parameter("find", Find, None)
    for name, declared in OUTPUT_OPTIONS.items():
        if name != "table" and (name != "plot" or topic.charts):
            yield parameter(name, *declared)


def _variant_help(variant: Variant) -> str:
    first, *others = variant.choices
    choices = [first if variant.optional or variant.usual else f"{first} (default)", *others]
    return f"{variant.help}: {listed(choices, 'or')}."


def _value_help(topic: Topic, value: Value) -> str:
    text = value.label + (f": {value.hint}" if value.hint else "")
    if value.kind not in (Kind.NUMBER, Kind.SHARE, None):
        text += f" ({', '.join(usual_symbols(value.kind, topic.gas))})"
    defaults = [law for law in topic.laws if law.assumed and not law.inputs]
    plain = topic.with_variants({})
    usual = [law({}) for law in defaults if law.output == value.name and law.when(plain)]
    return text + (f". Default {Display().say(value.amount(usual[0]))}." if usual else ".")


def _calculate(topic: Topic, given: dict[str, Any]) -> int:
    from pumpcli.batch.calc import run_topic
    from pumpcli.cli.present import Presenter, Wishes

    presenter = Presenter("calc", Wishes(**{k: given[k] for k in OUTPUT_OPTIONS if k in given}))
    if presenter.ready():
        options = {
            name.removeprefix("given_"): text
            for name, text in given.items()
            if name.startswith("given_") and text is not None
        }
        presenter.present(run_topic(topic, options, given["find"] or ()))
    return presenter.finish()
