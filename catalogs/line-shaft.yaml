# The name gives the well's bore in units of 25 mm, and last the number of stages.
# The figures are for teaching: a real design needs the maker's curve.
description: Line-shaft borehole pumps
source: Mandrus, Hydraulic and Aerodynamic Machines, table 4.4
service: borehole
max_temperature: 25 C
pumps:
  - model: ATN 8-1-7
    aliases: [АТН 8-1-7]
    motor: 7.5 kW
    rated: {flow: 30 m3/h, head: 30 m, stages: 7}
  - model: ATN 8-1-11
    aliases: [АТН 8-1-11]
    motor: 11 kW
    rated: {flow: 30 m3/h, head: 45 m, stages: 11}
  - model: ATN 8-1-22
    aliases: [АТН 8-1-22]
    motor: 17 kW
    rated: {flow: 30 m3/h, head: 90 m, stages: 22}
  - model: ATN 10-1-4
    aliases: [АТН 10-1-4]
    motor: 13 kW
    rated: {flow: 70 m3/h, head: 30 m, stages: 4}
  - model: ATN 10-1-6
    aliases: [АТН 10-1-6]
    motor: 22 kW
    rated: {flow: 70 m3/h, head: 45 m, stages: 6}
  - model: ATN 10-1-8
    aliases: [АТН 10-1-8]
    motor: 30 kW
    rated: {flow: 70 m3/h, head: 60 m, stages: 8}
  - model: ATN 10-1-11
    aliases: [АТН 10-1-11]
    motor: 40 kW
    rated: {flow: 70 m3/h, head: 80 m, stages: 11}
  - model: ATN 10-1-13
    aliases: [АТН 10-1-13]
    motor: 40 kW
    rated: {flow: 70 m3/h, head: 100 m, stages: 13}
  - model: ATN 10-1-15
    aliases: [АТН 10-1-15]
    motor: 55 kW
    rated: {flow: 70 m3/h, head: 115 m, stages: 15}
  - model: ATN 14-1-3
    aliases: [АТН 14-1-3]
    motor: 55 kW
    rated: {flow: 200 m3/h, head: 50 m, stages: 3}
  - model: ATN 14-1-4
    aliases: [АТН 14-1-4]
    motor: 75 kW
    rated: {flow: 200 m3/h, head: 60 m, stages: 4}
  - model: ATN 14-1-6
    aliases: [АТН 14-1-6]
    motor: 100 kW
    rated: {flow: 200 m3/h, head: 100 m, stages: 6}
  - model: 12NA-9x4
    aliases: [12НА-9×4]
    motor: 17 kW
    rated: {flow: 80 m3/h, head: 43 m, stages: 4}
  - model: 12NA-22x6
    aliases: [12НА-22×6]
    motor: 40 kW
    rated: {flow: 150 m3/h, head: 54 m, stages: 6}
  - model: 20A-18x1
    aliases: [20А-18×1]
    motor: 75 kW
    rated: {flow: 600 m3/h, head: 28 m, stages: 1}
  - model: 20A-18x3
    aliases: [20А-18×3]
    motor: 250 kW
    rated: {flow: 600 m3/h, head: 85 m, stages: 3}
  - model: 24A-18x1
    aliases: [24А-18×1]
    motor: 200 kW
    rated: {flow: 1200 m3/h, head: 45 m, stages: 1}
