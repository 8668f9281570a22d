# The name gives the outlet's bore in cm, the rated flow in m3/s and the head in m.
# The figures are for teaching: a real design needs the maker's curve.
description: Large vertical pumps, for clean water
source: Mandrus, Hydraulic and Aerodynamic Machines, table 4.3
max_temperature: 35 C
pumps:
  - model: 60 Vc-1.6/100
    aliases: ["60 Вц-1,6/100"]
    rated: {flow: 5760 m3/h, head: 100 m, efficiency: 88 %, npshr: 14 m, speed: 750 rpm}
  - model: 80 Vc-2.5/100
    aliases: ["80 Вц-2,5/100"]
    rated: {flow: 9000 m3/h, head: 100 m, efficiency: 88 %, npshr: 14 m, speed: 600 rpm}
  - model: 100 Vc-4/100
    aliases: [100 Вц-4/100]
    rated: {flow: 14400 m3/h, head: 100 m, efficiency: 88 %, npshr: 14 m, speed: 500 rpm}
  - model: 120 Vc-6.3/100
    aliases: ["120 Вц-6,3/100"]
    rated: {flow: 22680 m3/h, head: 100 m, efficiency: 88 %, npshr: 14 m, speed: 375 rpm}
  - model: 160 Vc-10/100
    aliases: [160 Вц-10/100]
    rated: {flow: 36000 m3/h, head: 100 m, efficiency: 88 %, npshr: 14 m, speed: 300 rpm}
  - model: 200 Vc-16/100
    aliases: [200 Вц-16/100]
    rated: {flow: 57600 m3/h, head: 100 m, efficiency: 88 %, npshr: 14 m, speed: 250 rpm}
  - model: 240 Vc-25/100
    aliases: [240 Вц-25/100]
    rated: {flow: 90000 m3/h, head: 100 m, efficiency: 88 %, npshr: 14 m, speed: 214 rpm}
  - model: 60 Vc-1.6/63
    aliases: ["60 Вц-1,6/63"]
    rated: {flow: 5760 m3/h, head: 63 m, efficiency: 88 %, npshr: 11.5 m, speed: 750 rpm}
  - model: 80 Vc-2.5/63
    aliases: ["80 Вц-2,5/63"]
    rated: {flow: 9000 m3/h, head: 63 m, efficiency: 88 %, npshr: 11.5 m, speed: 600 rpm}
  - model: 100 Vc-4/63
    aliases: [100 Вц-4/63]
    rated: {flow: 14400 m3/h, head: 63 m, efficiency: 88 %, npshr: 11.5 m, speed: 500 rpm}
  - model: 120 Vc-6.3/63
    aliases: ["120 Вц-6,3/63"]
    rated: {flow: 22680 m3/h, head: 63 m, efficiency: 89 %, speed: 375 rpm}
  - model: 160 Vc-10/63
    aliases: [160 Вц-10/63]
    rated: {flow: 36000 m3/h, head: 63 m, npshr: 14 m, speed: 300 rpm}
  - model: 200 Vc-16/63
    aliases: [200 Вц-16/63]
    rated: {flow: 57600 m3/h, head: 63 m, speed: 250 rpm}
  - model: 240 Vc-25/63
    aliases: [240 Вц-25/63]
    rated: {flow: 90000 m3/h, head: 63 m, speed: 214 rpm}
  - model: 60 Vc-1.6/40
    aliases: ["60 Вц-1,6/40"]
    rated: {flow: 5760 m3/h, head: 40 m, npshr: 12.5 m, speed: 750 rpm}
  - model: 80 Vc-2.5/40
    aliases: ["80 Вц-2,5/40"]
    rated: {flow: 9000 m3/h, head: 40 m, efficiency: 87 %, speed: 600 rpm}
  - model: 100 Vc-4/40
    aliases: [100 Вц-4/40]
    rated: {flow: 14400 m3/h, head: 40 m, speed: 500 rpm}
  - model: 160 Vc-10/40
    aliases: [160 Вц-10/40]
    rated: {flow: 36000 m3/h, head: 40 m, npshr: 13.5 m, speed: 300 rpm}
  - model: 200 Vc-16/40
    aliases: [200 Вц-16/40]
    rated: {flow: 57600 m3/h, head: 40 m, efficiency: 87 %, speed: 250 rpm}
  - model: 240 Vc-25/40
    aliases: [240 Вц-25/40]
    rated: {flow: 90000 m3/h, head: 40 m, speed: 214 rpm}
