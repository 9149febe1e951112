# A curved theatre from a pretix seating plan.
id: theatre
name: Opening night
venue:
  file: theatre.json
gap: 1
demand:
  expected: 95
  mix: [0.12, 0.5, 0.13, 0.25]
