# The name gives the nominal flow in m3/h and head in m.
# The figures are for teaching: a real design needs the maker's curve.
description: Portable drainage pumps
source: Mandrus, Hydraulic and Aerodynamic Machines, table 4.7
note: The speed is the synchronous one.
service: drainage
max_temperature: 35 C
pumps:
  - model: GNOM 10-10
    aliases: [ГНОМ 10-10]
    rated: {flow: 10 m3/h, head: 13 m, efficiency: 32 %, speed: 3000 rpm}
  - model: GNOM 16-16
    aliases: [ГНОМ 16-16]
    rated: {flow: 16 m3/h, head: 15 m, efficiency: 40 %, speed: 3000 rpm}
  - model: GNOM 25-20
    aliases: [ГНОМ 25-20]
    rated: {flow: 25 m3/h, head: 20 m, efficiency: 46 %, speed: 3000 rpm}
  - model: GNOM 40-18
    aliases: [ГНОМ 40-18]
    rated: {flow: 40 m3/h, head: 18 m, efficiency: 46 %, speed: 3000 rpm}
  - model: GNOM 40-25
    aliases: [ГНОМ 40-25]
    rated: {flow: 40 m3/h, head: 25 m, efficiency: 50 %, speed: 3000 rpm}
  - model: GNOM 50-10
    aliases: [ГНОМ 50-10]
    rated: {flow: 50 m3/h, head: 10 m, efficiency: 46 %, speed: 3000 rpm}
  - model: GNOM 63-18
    aliases: [ГНОМ 63-18]
    rated: {flow: 63 m3/h, head: 18 m, efficiency: 52 %, speed: 3000 rpm}
  - model: GNOM 100-12.5
    aliases: ["ГНОМ 100-12,5"]
    rated: {flow: 100 m3/h, head: 12.5 m, efficiency: 52 %, speed: 3000 rpm}
  - model: GNOM 100-25
    aliases: [ГНОМ 100-25]
    rated: {flow: 100 m3/h, head: 25 m, efficiency: 54 %, speed: 3000 rpm}
  - model: GNOM 160-18
    aliases: [ГНОМ 160-18]
    rated: {flow: 160 m3/h, head: 18 m, efficiency: 62 %, speed: 3000 rpm}
  - model: GNOM 160-40
    aliases: [ГНОМ 160-40]
    rated: {flow: 160 m3/h, head: 40 m, efficiency: 56 %, speed: 3000 rpm}
  - model: GNOM 250-25
    aliases: [ГНОМ 250-25]
    rated: {flow: 250 m3/h, head: 25 m, efficiency: 60 %, speed: 3000 rpm}
  - model: GNOM 400-32
    aliases: [ГНОМ 400-32]
    rated: {flow: 400 m3/h, head: 32 m, efficiency: 60 %, speed: 3000 rpm}
