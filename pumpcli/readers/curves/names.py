"""The usual titles of a curve's columns, in English, Ukrainian and Russian."""

from pumpcli.quantities import Kind
from pumpcli.readers.tables import Meaning, Vocabulary

_HEAD = (Kind.HEAD, Kind.PRESSURE)

CURVE_TITLES = Vocabulary(
    {
        "flow": Meaning(
            [Kind.FLOW],
            "Q, Qv, Vdot, GPM, CFM, flow rate, capacity, discharge, delivery, volume flow,"
            "volume flow rate, volumetric flow, volumetric flow rate, air flow, air volume,"
            "pump flow, подача, подача насоса, витрата, витрати, витрата повітря, продуктивність,"
            "Qн, витрата води, витрата рідини, об'ємна витрата, об'ємна подача, расход,"
            "расход воды, расход жидкости, расход воздуха, объемный расход, объемная подача,"
            "производительность, производительность насоса, продуктивність насоса",
        ),
        "head": Meaning(
            _HEAD,
            "H, TDH, total head, total dynamic head, pump head, differential head, delivery head,"
            "Hн, напір, повний напір, напір насоса, напор, полный напор, напор насоса",
        ),
        "efficiency": Meaning(
            [Kind.SHARE],
            "η, ηн, eta, eff, pump efficiency, pump eff, fan efficiency, total efficiency,"
            "ККД, ККД насоса, коефіцієнт корисної дії, КПД, КПД насоса,"
            "коэффициент полезного действия",
        ),
        "power": Meaning(
            [Kind.POWER],
            "P, N, P2, Pp, BHP, shaft power, brake power, brake horsepower, pump power,"
            "absorbed power, потужність, потужність на валу, мощность, мощность на валу",
        ),
        "pressure": Meaning(
            [Kind.PRESSURE],
            "p, dp, Δp, pt, Pv, total pressure, pressure rise, differential pressure,"
            "тиск, повний тиск, давление, полное давление",
        ),
        "npshr": Meaning(
            _HEAD,
            "NPSH, NPSH3, NPSH req, NPSH required, required NPSH, Δh, Δhд, Δhдоп,"
            "кавітаційний запас, допустимий кавітаційний запас,"
            "кавитационный запас, допустимый кавитационный запас, допускаемый кавитационный запас",
        ),
        "allowable_vacuum": Meaning(
            _HEAD,
            "Hvac, Hвак, Hвак доп, Hдоп вак, allowable vacuum head,"
            "допустима вакуумметрична висота всмоктування,"
            "допустимая вакуумметрическая высота всасывания",
        ),
        "impeller": Meaning(
            [Kind.BORE],
            "D, D2, diameter, impeller diameter, trim, діаметр, діаметр колеса,"
            "діаметр робочого колеса, диаметр, диаметр колеса, диаметр рабочего колеса",
        ),
        "speed": Meaning(
            [Kind.SPEED],
            "n, RPM, rotational speed, частота обертання, оберти, частота вращения, обороты",
        ),
        "model": Meaning([], "pump, fan, модель, марка, насос, вентилятор"),
    }
)
