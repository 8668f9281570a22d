- id: pumpcli-check
  name: pumpcli check
  description: Hold each changed station file to its checks.
  entry: pumpcli check --only-stations
  language: python
  files: \.(ya?ml|inp)$
  require_serial: true
