from pumpcli.batch.command import Command, Option
from pumpcli.model.options import TRIM_LAWS
from pumpcli.quantities import Kind
from pumpcli.readers.design_fields import PressureAsHead
from pumpcli.readers.fields import Choice, Portion, Quantity, Text

FLOW = Option(
    "flow", Quantity("The wanted flow, in place of the file's duty.", Kind.FLOW, above=0), "FLOW"
)
HEAD = Option(
    "head",
    PressureAsHead(
        "The wanted head, or a fan's pressure; by default the system's.", above=0, fans_only=True
    ),
    "HEAD",
)
PUMP = Option("pump", Text("Change only this pump. In a network the duty is its own."), "ID")

COMMAND = Command(
    "trim",
    "The impeller diameter that meets a duty.",
    rank=20,
    options=(
        FLOW,
        HEAD,
        PUMP,
        Option("to", Portion("Give the curve at this diameter, or %.", Kind.BORE), "DIAMETER"),
        Option("law", Choice("How the curve moves with the diameter.", TRIM_LAWS), "LAW"),
    ),
)
