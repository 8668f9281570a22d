# The name gives the rated flow in m3/h and the head in m.
# The figures are for teaching: a real design needs the maker's curve.
description: Double-suction pumps, for clean water
source: Mandrus, Hydraulic and Aerodynamic Machines, table 4.2
note: A rated efficiency is the guaranteed least.
max_temperature: 85 C
pumps:
  - model: D 200-90
    aliases: [Д200-90]
    rated: {flow: 200 m3/h, head: 90 m, efficiency: 75 %, npshr: 5.5 m, speed: 2900 rpm, double_suction: true}
  - model: D 250-125
    aliases: [Д250-125]
    rated: {flow: 250 m3/h, head: 125 m, efficiency: 73 %, npshr: 6 m, speed: 2900 rpm, double_suction: true}
  - model: D 315-50
    aliases: [Д315-50]
    rated: {flow: 315 m3/h, head: 50 m, efficiency: 77 %, npshr: 6.5 m, speed: 2900 rpm, double_suction: true}
  - model: D 315-71
    aliases: [Д315-71]
    rated: {flow: 315 m3/h, head: 71 m, efficiency: 79 %, npshr: 6.5 m, speed: 2900 rpm, double_suction: true}
  - model: D 200-35.5
    aliases: ["Д200-35,5"]
    rated: {flow: 200 m3/h, head: 35.5 m, efficiency: 74 %, npshr: 5.5 m, speed: 1450 rpm, double_suction: true}
  - model: D 500-63
    aliases: [Д500-63]
    rated: {flow: 500 m3/h, head: 63 m, efficiency: 77 %, npshr: 4.5 m, speed: 1450 rpm, double_suction: true}
  - model: D 630-90
    aliases: [Д630-90]
    rated: {flow: 630 m3/h, head: 90 m, speed: 1450 rpm, double_suction: true}
  - model: D 630-125
    aliases: [Д630-125]
    rated: {flow: 630 m3/h, head: 125 m, npshr: 5.5 m, speed: 1450 rpm, double_suction: true}
  - model: D 800-28
    aliases: [Д800-28]
    source: Shevchenko, Hydraulic and Aerodynamic Machines, guidance for practical classes, Kharkiv, 2018
    note: The source gives heads only.
    curve:
      impeller: 460 mm
      double_suction: true
      flow [m3/h]: [0, 200, 400, 600, 800, 1000]
      head [m]: [35, 35, 34, 33, 30, 26]
  - model: D 1250-125
    aliases: [Д1250-125]
    rated: {flow: 1250 m3/h, head: 125 m, efficiency: 78 %, speed: 1450 rpm, double_suction: true}
  - model: D 1600-90
    aliases: [Д1600-90]
    rated: {flow: 1600 m3/h, head: 90 m, efficiency: 85 %, speed: 1450 rpm, double_suction: true}
  - model: D 2000-21
    aliases: [Д2000-21]
    rated: {flow: 2000 m3/h, head: 21 m, efficiency: 88 %, npshr: 5 m, speed: 980 rpm, double_suction: true}
  - model: D 2000-100
    aliases: [Д2000-100]
    rated: {flow: 2000 m3/h, head: 100 m, efficiency: 80 %, npshr: 6.5 m, speed: 980 rpm, double_suction: true}
  - model: D 2500-62
    aliases: [Д2500-62]
    rated: {flow: 2500 m3/h, head: 62 m, npshr: 6 m, speed: 980 rpm, double_suction: true}
  - model: D 3200-33
    aliases: [Д3200-33]
    rated: {flow: 3200 m3/h, head: 33 m, npshr: 6.5 m, speed: 980 rpm, double_suction: true}
  - model: D 3200-75
    aliases: [Д3200-75]
    rated: {flow: 3200 m3/h, head: 75 m, efficiency: 88 %, npshr: 7 m, speed: 980 rpm, double_suction: true}
  - model: D 4000-95
    aliases: [Д4000-95]
    rated: {flow: 4000 m3/h, head: 95 m, speed: 980 rpm, double_suction: true}
  - model: D 5000-32
    aliases: [Д5000-32]
    rated: {flow: 5000 m3/h, head: 32 m, efficiency: 88 %, npshr: 8 m, speed: 730 rpm, double_suction: true}
  - model: D 6300-27
    aliases: [Д6300-27]
    source: Shevchenko, Hydraulic and Aerodynamic Machines, guidance for practical classes, Kharkiv, 2018
    note: >-
      The speed is from Mandrus, table 4.2, which rates it at 6300 m3/h, 27 m, 86 % and an NPSH of
      7.5 m.
    curve:
      speed: 730 rpm
      impeller: 740 mm
      double_suction: true
      flow [m3/h]: [0, 2000, 4000, 6000]
      head [m]: [43, 40, 35, 28]
  - model: D 6300-80
    aliases: [Д6300-80]
    source: Shevchenko, Hydraulic and Aerodynamic Machines, guidance for practical classes, Kharkiv, 2018
    note: Mandrus, table 4.2, rates it at 6300 m3/h, 80 m, 88 % and an NPSH of 6.5 m.
    curve:
      speed: 730 rpm
      double_suction: true
      flow [m3/h]: [0, 1200, 2000, 2800, 3600, 4000, 4400, 5200, 6000, 6800]
      head [m]: [91.5, 91.5, 91, 90.5, 89, null, 87, 84, 80.5, 76]
      power [kW]: [710, 880, 990, 1100, 1210, null, 1320, 1430, 1540, 1650]
      allowable_vacuum [m]: [null, null, null, null, null, 4.8, null, 4.0, 2.5, 1.0]
  - model: D 12500-25
    aliases: [Д12500-25]
    rated: {flow: 12500 m3/h, head: 25 m, efficiency: 88 %, npshr: 7 m, speed: 485 rpm, double_suction: true}
