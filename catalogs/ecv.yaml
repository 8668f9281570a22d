# The name gives the well's bore in units of 25 mm, the rated flow in m3/h and the head in m.
# The figures are for teaching: a real design needs the maker's curve.
description: Submersible borehole pumps
source: Mandrus, Hydraulic and Aerodynamic Machines, table 4.5
service: borehole
unknown_stages: true
max_temperature: 25 C
pumps:
  - model: ECV 5-6.3-80
    aliases: ["ЭЦВ5-6,3-80"]
    motor: 2.8 kW
    rated: {flow: 6.3 m3/h, head: 80 m, efficiency: 60 %, speed: 2900 rpm}
  - model: 2ECV 6-4-90
    aliases: [2ЭЦВ6-4-90]
    motor: 2.8 kW
    rated: {flow: 4 m3/h, head: 90 m, efficiency: 57 %, speed: 2900 rpm}
  - model: 1ECV 6-4-130
    aliases: [1ЭЦВ6-4-130]
    motor: 2.8 kW
    rated: {flow: 4 m3/h, head: 130 m, efficiency: 58 %, speed: 2900 rpm}
  - model: 1ECV 6-4-190
    aliases: [1ЭЦВ6-4-190]
    motor: 4.5 kW
    rated: {flow: 4 m3/h, head: 190 m, efficiency: 57 %, speed: 2900 rpm}
  - model: 4ECV 6-6.3-60
    aliases: ["4ЭЦВ6-6,3-60"]
    motor: 2 kW
    rated: {flow: 6.3 m3/h, head: 60 m, efficiency: 64 %, speed: 2900 rpm}
  - model: 4ECV 6-6.3-85
    aliases: ["4ЭЦВ6-6,3-85"]
    motor: 2.8 kW
    rated: {flow: 6.3 m3/h, head: 85 m, efficiency: 68 %, speed: 2900 rpm}
  - model: 4ECV 6-6.3-125
    aliases: ["4ЭЦВ6-6,3-125"]
    motor: 4.5 kW
    rated: {flow: 6.3 m3/h, head: 125 m, efficiency: 66 %, speed: 2900 rpm}
  - model: 1ECV 6-6.3-175
    aliases: ["1ЭЦВ6-6,3-175"]
    motor: 5.5 kW
    rated: {flow: 6.3 m3/h, head: 175 m, efficiency: 58 %, speed: 2900 rpm}
  - model: 4ECV 6-6.3-250
    aliases: ["4ЭЦВ6-6,3-250"]
    motor: 8 kW
    rated: {flow: 6.3 m3/h, head: 250 m, efficiency: 59 %, speed: 2900 rpm}
  - model: 1ECV 6-10-50
    aliases: [1ЭЦВ6-10-50]
    motor: 2.8 kW
    rated: {flow: 10 m3/h, head: 50 m, efficiency: 62 %, speed: 2900 rpm}
  - model: 3ECV 6-10-80
    aliases: [3ЭЦВ6-10-80]
    motor: 4.5 kW
    rated: {flow: 10 m3/h, head: 80 m, efficiency: 66 %, speed: 2900 rpm}
  - model: 1ECV 6-10-110
    aliases: [1ЭЦВ6-10-110]
    motor: 5.5 kW
    rated: {flow: 10 m3/h, head: 110 m, efficiency: 66 %, speed: 2900 rpm}
  - model: 1ECV 6-10-140
    aliases: [1ЭЦВ6-10-140]
    motor: 8 kW
    rated: {flow: 10 m3/h, head: 140 m, efficiency: 69 %, speed: 2900 rpm}
  - model: 1ECV 6-10-185
    aliases: [1ЭЦВ6-10-185]
    motor: 8 kW
    rated: {flow: 10 m3/h, head: 185 m, efficiency: 69 %, speed: 2900 rpm}
  - model: ECV 6-10-235
    aliases: [ЭЦВ6-10-235]
    motor: 11 kW
    rated: {flow: 10 m3/h, head: 235 m, efficiency: 69 %, speed: 2900 rpm}
  - model: 3ECV 6-16-50
    aliases: [3ЭЦВ6-16-50]
    motor: 4.5 kW
    rated: {flow: 16 m3/h, head: 50 m, efficiency: 69 %, speed: 2900 rpm}
  - model: ECV 6-16-110
    aliases: [ЭЦВ6-16-110]
    motor: 8 kW
    rated: {flow: 16 m3/h, head: 110 m, efficiency: 64 %, speed: 2900 rpm}
  - model: ECV 6-16-160
    aliases: [ЭЦВ6-16-160]
    motor: 16 kW
    rated: {flow: 16 m3/h, head: 160 m, efficiency: 62 %, speed: 2900 rpm}
  - model: ECV 6-25-140
    aliases: [ЭЦВ6-25-140]
    motor: 16 kW
    rated: {flow: 25 m3/h, head: 140 m, efficiency: 68 %, speed: 2900 rpm}
  - model: ECV 8-16-140
    aliases: [ЭЦВ8-16-140]
    motor: 11 kW
    rated: {flow: 16 m3/h, head: 140 m, efficiency: 72 %, speed: 2900 rpm}
  - model: 3ECV 8-25-70
    aliases: [3ЭЦВ8-25-70]
    motor: 8 kW
    rated: {flow: 25 m3/h, head: 70 m, efficiency: 66 %, speed: 2900 rpm}
  - model: 4ECV 8-25-100
    aliases: [4ЭЦВ8-25-100]
    motor: 11 kW
    rated: {flow: 25 m3/h, head: 100 m, efficiency: 71 %, speed: 2900 rpm}
  - model: 4ECV 8-25-150
    aliases: [4ЭЦВ8-25-150]
    motor: 16 kW
    rated: {flow: 25 m3/h, head: 150 m, efficiency: 70 %, speed: 2900 rpm}
  - model: ECV 8-25-300
    aliases: [ЭЦВ8-25-300]
    motor: 32 kW
    rated: {flow: 25 m3/h, head: 300 m, efficiency: 70 %, speed: 2900 rpm}
  - model: 1ECV 8-40-60
    aliases: [1ЭЦВ8-40-60]
    motor: 11 kW
    rated: {flow: 40 m3/h, head: 60 m, efficiency: 71 %, speed: 2900 rpm}
  - model: 1ECV 8-40-90
    aliases: [1ЭЦВ8-40-90]
    motor: 16 kW
    rated: {flow: 40 m3/h, head: 90 m, efficiency: 67 %, speed: 2900 rpm}
  - model: 1ECV 8-40-180
    aliases: [1ЭЦВ8-40-180]
    motor: 32 kW
    rated: {flow: 40 m3/h, head: 180 m, efficiency: 70 %, speed: 2900 rpm}
  - model: 4ECV 10-63-65
    aliases: [4ЭЦВ10-63-65]
    motor: 22 kW
    rated: {flow: 63 m3/h, head: 65 m, efficiency: 72 %, speed: 2900 rpm}
  - model: 4ECV 10-63-110
    aliases: [4ЭЦВ10-63-110]
    motor: 32 kW
    rated: {flow: 63 m3/h, head: 110 m, efficiency: 73 %, speed: 2900 rpm}
  - model: 4ECV 10-63-150
    aliases: [4ЭЦВ10-63-150]
    motor: 45 kW
    rated: {flow: 63 m3/h, head: 150 m, efficiency: 72 %, speed: 2900 rpm}
  - model: 1ECV 10-63-180
    aliases: [1ЭЦВ10-63-180]
    motor: 45 kW
    rated: {flow: 63 m3/h, head: 180 m, efficiency: 72 %, speed: 2900 rpm}
  - model: 4ECV 10-63-270
    aliases: [4ЭЦВ10-63-270]
    motor: 65 kW
    rated: {flow: 63 m3/h, head: 270 m, efficiency: 73 %, speed: 2900 rpm}
  - model: 3ECV 10-120-60
    aliases: [3ЭЦВ10-120-60]
    motor: 32 kW
    rated: {flow: 120 m3/h, head: 60 m, efficiency: 72 %, speed: 2900 rpm}
  - model: ECV 10-160-15
    aliases: [ЭЦВ10-160-15]
    motor: 11 kW
    rated: {flow: 160 m3/h, head: 15 m, efficiency: 60 %, speed: 2900 rpm}
  - model: ECV 10-160-35
    aliases: [ЭЦВ10-160-35]
    motor: 22 kW
    rated: {flow: 160 m3/h, head: 35 m, efficiency: 77 %, speed: 2900 rpm}
  - model: 1ECV 12-160-65
    aliases: [1ЭЦВ12-160-65]
    motor: 45 kW
    rated: {flow: 160 m3/h, head: 65 m, efficiency: 69 %, speed: 2900 rpm}
  - model: 1ECV 12-160-100
    aliases: [1ЭЦВ12-160-100]
    note: >-
      The name is illegible in the source and was worked out from its figures. The number of
      stages is not known, so a specific speed or a viscosity correction takes the whole head for
      one stage.
    motor: 65 kW
    rated: {flow: 160 m3/h, head: 100 m, efficiency: 71 %, speed: 2900 rpm}
  - model: ECV 12-160-140
    aliases: [ЭЦВ12-160-140]
    motor: 90 kW
    rated: {flow: 160 m3/h, head: 140 m, efficiency: 71 %, speed: 2900 rpm}
  - model: 1ECV 12-210-25
    aliases: [1ЭЦВ12-210-25]
    motor: 22 kW
    rated: {flow: 210 m3/h, head: 25 m, efficiency: 72 %, speed: 2900 rpm}
  - model: ECV 12-210-55
    aliases: [ЭЦВ12-210-55]
    motor: 45 kW
    rated: {flow: 210 m3/h, head: 55 m, efficiency: 71 %, speed: 2900 rpm}
  - model: 3ECV 12-210-145
    aliases: [3ЭЦВ12-210-145]
    note: >-
      The name is illegible in the source and was worked out from its figures. The number of
      stages is not known, so a specific speed or a viscosity correction takes the whole head for
      one stage.
    motor: 125 kW
    rated: {flow: 210 m3/h, head: 145 m, efficiency: 73 %, speed: 2900 rpm}
  - model: 2ECV 12-255-30
    aliases: [2ЭЦВ12-255-30]
    motor: 32 kW
    rated: {flow: 255 m3/h, head: 30 m, efficiency: 75 %, speed: 2900 rpm}
  - model: 2ECV 12-375-30
    aliases: [2ЭЦВ12-375-30]
    motor: 45 kW
    rated: {flow: 375 m3/h, head: 30 m, efficiency: 72 %, speed: 2900 rpm}
  - model: ECV 14-210-300
    aliases: [ЭЦВ14-210-300]
    motor: 250 kW
    rated: {flow: 210 m3/h, head: 300 m, efficiency: 75 %, speed: 2900 rpm}
  - model: ECV 16-375-175
    aliases: [ЭЦВ16-375-175]
    motor: 250 kW
    rated: {flow: 375 m3/h, head: 175 m, efficiency: 72 %, speed: 2900 rpm}
