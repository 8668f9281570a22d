# The name gives the rated flow in m3/h and the head in m.
# The figures are for teaching: a real design needs the maker's curve.
description: Heating circulators
source: Mandrus, Hydraulic and Aerodynamic Machines, table 4.9
note: The speed is the synchronous one.
pumps:
  - model: CVC 2.5-2
    aliases: ["ЦВЦ 2,5-2"]
    motor: 0.11 kW
    rated: {flow: 2.5 m3/h, head: 2 m, efficiency: 14 %, speed: 3000 rpm}
  - model: CVC 4-2.8
    aliases: ["ЦВЦ 4-2,8"]
    motor: 0.18 kW
    rated: {flow: 4 m3/h, head: 2.8 m, efficiency: 20 %, speed: 3000 rpm}
  - model: CVC 6.3-3.5
    aliases: ["ЦВЦ 6,3-3,5"]
    motor: 0.27 kW
    rated: {flow: 6.3 m3/h, head: 3.5 m, efficiency: 25 %, speed: 3000 rpm}
  - model: CVC 10-4.7
    aliases: ["ЦВЦ 10-4,7"]
    motor: 0.49 kW
    rated: {flow: 10 m3/h, head: 4.7 m, efficiency: 28 %, speed: 3000 rpm}
  - model: CVC 16-6.7
    aliases: ["ЦВЦ 16-6,7"]
    motor: 0.97 kW
    rated: {flow: 16 m3/h, head: 6.7 m, efficiency: 32 %, speed: 3000 rpm}
  - model: CVC 25-9.2
    aliases: ["ЦВЦ 25-9,2"]
    motor: 1.86 kW
    rated: {flow: 25 m3/h, head: 9.2 m, efficiency: 39 %, speed: 3000 rpm}
