from pumpcli import limits
from pumpcli.batch.command import Command, Option
from pumpcli.quantities import Kind
from pumpcli.readers.design_fields import ViscosityMethod
from pumpcli.readers.fields import Flag, Integer, Quantity, Text

_METHOD_HELP = "In place of the pump's own; esp is for submersible stages."

COMMAND = Command(
    "viscosity-correct",
    "A pump's water curve corrected for a viscous liquid.",
    rank=41,
    options=(
        Option("pump", Text("Only this pump."), "ID"),
        Option(
            "method",
            ViscosityMethod(_METHOD_HELP, ("hi", "esp", "ksb", "gulich", "maker")),
            "METHOD",
        ),
        Option("compare", Flag("Add all the methods side by side.")),
        Option("inverse", Flag("Find the duty on water for which to pick a pump.")),
        Option("flow", Quantity("With --inverse: the viscous flow.", Kind.FLOW, above=0), "FLOW"),
        Option("head", Quantity("With --inverse: the viscous head.", Kind.HEAD, above=0), "HEAD"),
        Option("stages", Integer("With --inverse: the pump's stages.", most=limits.STAGES), "N"),
    ),
)
