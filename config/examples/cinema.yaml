# A small hall given as rows, with one empty seat between groups.
id: cinema
name: Friday premiere
venue:
  rows: [10, 12, 12, 14, 14, 14, 16, 16]
gap: 1
demand:
  expected: 48
  mix: [0.14, 0.48, 0.14, 0.18, 0.04, 0.02]
