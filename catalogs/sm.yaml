# The name gives the bores of inlet and outlet and the impeller's diameter, in mm, and the
# motor's poles.
# The figures are for teaching: a real design needs the maker's curve.
description: Sewage pumps
source: Mandrus, Hydraulic and Aerodynamic Machines, table 4.6
service: sewage
max_temperature: 90 C
pumps:
  - model: SM 80-50-200/4
    aliases: [СМ 80-50-200/4]
    motor: 4 kW
    rated: {flow: 25 m3/h, head: 12.5 m, efficiency: 54 %, npshr: 5 m, speed: 1450 rpm, impeller: 200 mm}
  - model: SM 80-50-200/2
    aliases: [СМ 80-50-200/2]
    motor: 18.5 kW
    rated: {flow: 50 m3/h, head: 50 m, efficiency: 58 %, npshr: 6 m, speed: 2900 rpm, impeller: 200 mm}
  - model: SM 100-65-250/4
    aliases: [СМ 100-65-250/4]
    motor: 7.5 kW
    rated: {flow: 50 m3/h, head: 20 m, efficiency: 60 %, npshr: 3 m, speed: 1450 rpm, impeller: 250 mm}
  - model: SM 100-65-200/4
    aliases: [СМ 100-65-200/4]
    motor: 5.5 kW
    rated: {flow: 62.5 m3/h, head: 12 m, efficiency: 55 %, npshr: 5 m, speed: 1450 rpm, impeller: 200 mm}
  - model: SM 100-65-200/2
    aliases: [СМ 100-65-200/2]
    motor: 37 kW
    rated: {flow: 125 m3/h, head: 47.5 m, efficiency: 61 %, npshr: 5 m, speed: 2900 rpm, impeller: 200 mm}
  - model: SM 125-80-315/4
    aliases: [СМ 125-80-315/4]
    motor: 22 kW
    rated: {flow: 80 m3/h, head: 32 m, efficiency: 58 %, npshr: 4 m, speed: 1450 rpm, impeller: 315 mm}
  - model: SM 150-125-315/6
    aliases: [СМ 150-125-315/6]
    motor: 15 kW
    rated: {flow: 136 m3/h, head: 14 m, efficiency: 64 %, npshr: 4 m, speed: 960 rpm, impeller: 315 mm}
  - model: SM 150-125-315/4
    aliases: [СМ 150-125-315/4]
    motor: 45 kW
    rated: {flow: 200 m3/h, head: 32 m, efficiency: 64 %, npshr: 4 m, speed: 1450 rpm, impeller: 315 mm}
  - model: SM 200-150-500/4
    aliases: [СМ 200-150-500/4]
    motor: 200 kW
    rated: {flow: 400 m3/h, head: 80 m, efficiency: 64 %, npshr: 8 m, speed: 1450 rpm, impeller: 500 mm}
  - model: SM 250-200-400/6
    aliases: [СМ 250-200-400/6]
    motor: 75 kW
    rated: {flow: 530 m3/h, head: 22 m, efficiency: 65 %, npshr: 3 m, speed: 960 rpm, impeller: 400 mm}
  - model: SM 250-200-400/4
    aliases: [СМ 250-200-400/4]
    motor: 250 kW
    rated: {flow: 800 m3/h, head: 50 m, efficiency: 69 %, npshr: 7.5 m, speed: 1450 rpm, impeller: 400 mm}
