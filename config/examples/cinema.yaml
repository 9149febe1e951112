# A small hall given as rows, with one empty seat between groups. The demand is about that of sales.csv.
id: cinema
name: Friday premiere
venue:
  rows: [10, 12, 12, 14, 14, 14, 16, 16]
gap: 1
demand:
  requests: 46
  mix:
    - [0.02, 0.49, 0.13, 0.32, 0.03, 0.01]
    - [0.34, 0.45, 0.11, 0.07, 0.01, 0.02]
