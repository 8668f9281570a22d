# The name gives the rated flow in m3/h, the head in m, and the inlet pressure that the casing
# stands, in kgf/cm2.
# The figures are for teaching: a real design needs the maker's curve.
description: District-heating pumps
source: Mandrus, Hydraulic and Aerodynamic Machines, table 4.8
note: The speed is the synchronous one.
pumps:
  - model: SE 160-50-5
    aliases: [СЭ 160-50-5]
    max_temperature: 120 C
    rated: {flow: 160 m3/h, head: 50 m, efficiency: 77 %, npshr: 5.5 m, speed: 3000 rpm}
  - model: SE 160-50-16
    aliases: [СЭ 160-50-16]
    max_temperature: 180 C
    rated: {flow: 160 m3/h, head: 50 m, npshr: 5.5 m, speed: 3000 rpm}
  - model: SE 160-70-5
    aliases: [СЭ 160-70-5]
    max_temperature: 120 C
    rated: {flow: 160 m3/h, head: 70 m, npshr: 5.5 m, speed: 3000 rpm}
  - model: SE 160-70-16
    aliases: [СЭ 160-70-16]
    max_temperature: 180 C
    rated: {flow: 160 m3/h, head: 70 m, npshr: 5.5 m, speed: 3000 rpm}
  - model: SE 250-50-16
    aliases: [СЭ 250-50-16]
    max_temperature: 180 C
    rated: {flow: 250 m3/h, head: 50 m, efficiency: 80 %, npshr: 7 m, speed: 3000 rpm}
  - model: SE 320-110-5
    aliases: [СЭ 320-110-5]
    max_temperature: 120 C
    rated: {flow: 320 m3/h, head: 110 m, npshr: 8 m, speed: 3000 rpm, stages: 2}
  - model: SE 500-70-5
    aliases: [СЭ 500-70-5]
    max_temperature: 120 C
    rated: {flow: 500 m3/h, head: 70 m, efficiency: 82 %, npshr: 10 m, speed: 3000 rpm}
  - model: SE 500-70-16
    aliases: [СЭ 500-70-16]
    max_temperature: 180 C
    rated: {flow: 500 m3/h, head: 70 m, npshr: 10 m, speed: 3000 rpm}
  - model: SE 500-140-16
    aliases: [СЭ 500-140-16]
    max_temperature: 180 C
    rated: {flow: 500 m3/h, head: 140 m, npshr: 10 m, speed: 3000 rpm, stages: 2}
  - model: SE 800-55-5
    aliases: [СЭ 800-55-5]
    max_temperature: 120 C
    rated: {flow: 800 m3/h, head: 55 m, efficiency: 81 %, speed: 1500 rpm}
  - model: SE 800-55-11
    aliases: [СЭ 800-55-11]
    max_temperature: 180 C
    rated: {flow: 800 m3/h, head: 55 m, speed: 1500 rpm}
  - model: SE 800-100-8
    aliases: [СЭ 800-100-8]
    max_temperature: 120 C
    rated: {flow: 800 m3/h, head: 100 m, efficiency: 82 %, npshr: 8.5 m, speed: 3000 rpm, stages: 2}
  - model: SE 800-100-16
    aliases: [СЭ 800-100-16]
    max_temperature: 180 C
    rated: {flow: 800 m3/h, head: 100 m, efficiency: 81 %, npshr: 8.5 m, speed: 3000 rpm, stages: 2}
  - model: SE 800-160-16
    aliases: [СЭ 800-160-16]
    max_temperature: 180 C
    rated: {flow: 800 m3/h, head: 160 m, npshr: 14 m, speed: 3000 rpm, stages: 2}
  - model: SE 1250-70-5
    aliases: [СЭ 1250-70-5]
    max_temperature: 120 C
    rated: {flow: 1250 m3/h, head: 70 m, efficiency: 83 %, speed: 1500 rpm}
  - model: SE 1250-70-11
    aliases: [СЭ 1250-70-11]
    max_temperature: 180 C
    rated: {flow: 1250 m3/h, head: 70 m, speed: 1500 rpm}
  - model: SE 1250-100-5
    aliases: [СЭ 1250-100-5]
    max_temperature: 120 C
    rated: {flow: 1250 m3/h, head: 100 m, speed: 3000 rpm, stages: 2}
  - model: SE 1250-100-16
    aliases: [СЭ 1250-100-16]
    max_temperature: 180 C
    rated: {flow: 1250 m3/h, head: 100 m, speed: 3000 rpm, stages: 2}
  - model: SE 1250-140-8
    aliases: [СЭ 1250-140-8]
    max_temperature: 120 C
    rated: {flow: 1250 m3/h, head: 140 m, efficiency: 84 %, npshr: 8.5 m, speed: 3000 rpm, stages: 2}
  - model: SE 1250-140-16
    aliases: [СЭ 1250-140-16]
    max_temperature: 180 C
    rated: {flow: 1250 m3/h, head: 140 m, efficiency: 83 %, speed: 3000 rpm, stages: 2}
  - model: SE 2500-60-5
    aliases: [СЭ 2500-60-5]
    max_temperature: 120 C
    rated: {flow: 2500 m3/h, head: 60 m, efficiency: 86 %, npshr: 12 m, speed: 1500 rpm}
  - model: SE 2500-60-11
    aliases: [СЭ 2500-60-11]
    max_temperature: 180 C
    rated: {flow: 2500 m3/h, head: 60 m, npshr: 12 m, speed: 1500 rpm}
  - model: SE 2500-60-25
    aliases: [СЭ 2500-60-25]
    max_temperature: 180 C
    rated: {flow: 2500 m3/h, head: 60 m, npshr: 12 m, speed: 1500 rpm}
  - model: SE 2500-100-25
    aliases: [СЭ 2500-100-25]
    max_temperature: 180 C
    rated: {flow: 2500 m3/h, head: 100 m, efficiency: 85.5 %, npshr: 12 m, speed: 1500 rpm, stages: 2}
  - model: SE 2500-180-5
    aliases: [СЭ 2500-180-5]
    max_temperature: 120 C
    rated: {flow: 2500 m3/h, head: 180 m, efficiency: 86 %, npshr: 20 m, speed: 3000 rpm, stages: 2}
  - model: SE 2500-180-25
    aliases: [СЭ 2500-180-25]
    max_temperature: 180 C
    rated: {flow: 2500 m3/h, head: 180 m, efficiency: 84 %, speed: 3000 rpm, stages: 2}
  - model: SE 5000-70-5
    aliases: [СЭ 5000-70-5]
    max_temperature: 120 C
    rated: {flow: 5000 m3/h, head: 70 m, efficiency: 87 %, npshr: 15 m, speed: 1500 rpm}
  - model: SE 5000-70-16
    aliases: [СЭ 5000-70-16]
    max_temperature: 180 C
    rated: {flow: 5000 m3/h, head: 70 m, efficiency: 86 %, npshr: 15 m, speed: 1500 rpm}
  - model: SE 5000-100-25
    aliases: [СЭ 5000-100-25]
    max_temperature: 180 C
    rated: {flow: 5000 m3/h, head: 100 m, efficiency: 87 %, npshr: 15 m, speed: 1500 rpm, stages: 2}
  - model: SE 5000-160-8
    aliases: [СЭ 5000-160-8]
    max_temperature: 120 C
    rated: {flow: 5000 m3/h, head: 160 m, npshr: 40 m, speed: 3000 rpm, stages: 2}
  - model: SE 5000-160-25
    aliases: [СЭ 5000-160-25]
    max_temperature: 180 C
    rated: {flow: 5000 m3/h, head: 160 m, npshr: 25 m, speed: 3000 rpm, stages: 2}
