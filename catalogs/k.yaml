# The name gives the bores of inlet and outlet and the impeller's diameter, in mm.
# The points are the rated one and the ends of the working range. No flow is no efficiency.
# The figures are for teaching: a real design needs the maker's curve.
description: End-suction pumps, for clean liquids
source: Mandrus, Hydraulic and Aerodynamic Machines, table 4.1
max_temperature: 85 C
pumps:
  - model: K 50-32-125
    aliases: [К 50-32-125]
    curve:
      speed: 2900 rpm
      impeller: 125 mm
      flow [m3/h]: [0, 8, 12.5, 17.5]
      head [m]: [null, 21, 20, 16]
      efficiency [%]: [0, 45, 55, 51]
      npshr [m]: [null, 3.4, 3.5, 4.5]
  - model: K 65-50-160
    aliases: [К 65-50-160]
    curve:
      speed: 2900 rpm
      impeller: 160 mm
      flow [m3/h]: [0, 16.2, 25, 35]
      head [m]: [null, 35, 32, 24]
      efficiency [%]: [0, 52.5, 64, 61]
      npshr [m]: [null, 3.3, 3.8, 6]
  - model: K 80-65-160
    aliases: [К 80-65-160]
    note: The name is illegible in the source and was worked out from its figures.
    curve:
      speed: 2900 rpm
      impeller: 160 mm
      flow [m3/h]: [0, 36, 50]
      head [m]: [null, 34, 32]
      efficiency [%]: [0, 62, 70]
      npshr [m]: [null, 3.9, 4]
  - model: K 80-50-200
    aliases: [К 80-50-200]
    curve:
      speed: 2900 rpm
      impeller: 200 mm
      flow [m3/h]: [0, 32, 50, 68]
      head [m]: [null, 55, 50, 41]
      efficiency [%]: [0, 58, 65, 63]
      npshr [m]: [null, 3.1, 3.5, 4.8]
  - model: K 100-80-160
    aliases: [К 100-80-160]
    curve:
      speed: 2900 rpm
      impeller: 160 mm
      flow [m3/h]: [0, 70, 100]
      head [m]: [null, 36, 32]
      efficiency [%]: [0, 70, 77]
      npshr [m]: [null, 3.1, 4.5]
  - model: K 100-65-200
    aliases: [К 100-65-200]
    curve:
      speed: 2900 rpm
      impeller: 200 mm
      flow [m3/h]: [0, 72, 100, 130]
      head [m]: [null, 55, 50, 39]
      efficiency [%]: [0, 68, 72, 65]
      npshr [m]: [null, 3.3, 4.5, 6.3]
  - model: K 100-65-250
    aliases: [К 100-65-250]
    note: The name is illegible in the source and was worked out from its figures.
    curve:
      speed: 2900 rpm
      impeller: 250 mm
      flow [m3/h]: [0, 72, 100, 130]
      head [m]: [null, 86, 80, 66]
      efficiency [%]: [0, 63, 67, 61]
      npshr [m]: [null, 4, 4.5, 5.3]
  - model: K 150-125-250
    aliases: [К 150-125-250]
    curve:
      speed: 1450 rpm
      impeller: 250 mm
      flow [m3/h]: [0, 120, 200, 240]
      head [m]: [null, 23, 20, 17]
      efficiency [%]: [0, 69, 81, 75]
      npshr [m]: [null, 2.6, 4.2, 5.3]
  - model: K 150-125-315
    aliases: [К 150-125-315]
    note: The name is illegible in the source and was worked out from its figures.
    curve:
      speed: 1450 rpm
      impeller: 315 mm
      flow [m3/h]: [0, 120, 200, 240]
      head [m]: [null, 35, 32, 29]
      efficiency [%]: [0, 71, 76, 74]
      npshr [m]: [null, 3.6, 4, 4.4]
  - model: K 200-150-250
    aliases: [К 200-150-250]
    note: The name is illegible in the source and was worked out from its figures.
    curve:
      speed: 1450 rpm
      impeller: 250 mm
      flow [m3/h]: [0, 222, 315, 375]
      head [m]: [null, 22, 20, 16]
      efficiency [%]: [0, 75, 83, 81]
      npshr [m]: [null, 3.8, 4.2, 4.6]
  - model: K 200-150-315
    aliases: [К 200-150-315]
    note: The name is illegible in the source and was worked out from its figures.
    curve:
      speed: 1450 rpm
      impeller: 315 mm
      flow [m3/h]: [0, 220, 320, 377]
      head [m]: [null, 35, 32, 28]
      efficiency [%]: [0, 78, 80, 76]
      npshr [m]: [null, 3.7, 4.2, 5]
