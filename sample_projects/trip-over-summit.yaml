# A pump trips on a rising main that crosses a hill. Unprotected, the column separates at the
# summit; a flywheel slows the run-down, and an air valve guards the summit. All data are made up.
#
# Run: pumpcli hammer trip-over-summit.yaml --compare --plot trip-over-summit.png
# Run: pumpcli hammer trip-over-summit.yaml --size FW
name: Pump trip over a summit
pumps:
  - id: P1
    elevation: 11 m
    inertia: 0.9 kg m2
    curve:
      speed: 1470 rpm
      flow [L/s]: [0, 40, 80, 110]
      head [m]: [62, 59, 50, 38]
      power [kW]: [22, 36, 49, 56]
source: {level: 10 m}
destination: {level: 52 m}
suction:
  - {length: 6 m, diameter: 300 mm, roughness: 0.1 mm, k: 2}
discharge:
  - id: main
    length: 1800 m
    diameter: 300 mm
    roughness: 0.1 mm
    k: 4
    profile:
      distance [m]: [0, 500, 1000, 1400, 1800]
      elevation [m]: [11, 20, 44, 30, 49]

hammer:
  wall: {thickness: 7 mm, material: ductile iron, restraint: joints}    # for both pipes
  rating: 10 bar
  min_pressure: -0.5 bar
  events:
    - {trip: P1, at: 1 s}
  devices:
    - {id: FW, type: flywheel, pump: P1, inertia: 15 kg m2}
    - {id: AIR, type: air_valve, pipe: main, distance: 1000 m, inflow_diameter: 80 mm, outflow_diameter: 5 mm}

checks:
  - {command: hammer, value: max_pressure_pa, max: 10 bar}
  - {command: hammer, value: min_pressure_pa, min: -0.5 bar}
