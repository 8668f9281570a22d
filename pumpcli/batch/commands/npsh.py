from pumpcli.batch.command import Command, Option
from pumpcli.quantities import Kind
from pumpcli.readers.fields import Choice, Quantity, Text

_METHOD_HELP = "The ISO definition (default), or the station course's formula and tables."
_C_HELP = "C in Rudnev's estimate of NPSH required; 1000 by default."
_RESERVE_HELP = "The factor on Rudnev's critical NPSH; 1.3 by default."

COMMAND = Command(
    "npsh",
    "NPSH available against required, and the highest suction lift.",
    rank=40,
    options=(
        Option("flow", Quantity("The station's flow to work at.", Kind.FLOW, above=0), "FLOW"),
        Option("method", Choice(_METHOD_HELP, ("iso", "textbook")), "METHOD"),
        Option("pump", Text("Only this pump. In a network the flow is its own."), "ID"),
        Option(
            "npshr", Quantity("NPSH required, in place of the file's.", Kind.HEAD, least=0), "HEAD"
        ),
        Option(
            "elevation", Quantity("The pump's axis, in place of the file's.", Kind.LENGTH), "LEVEL"
        ),
        Option("rudnev_c", Quantity(_C_HELP, least=100, most=10_000), "C"),
        Option("rudnev_reserve", Quantity(_RESERVE_HELP, least=1, most=3), "FACTOR"),
    ),
)
