# A cabaret: tables by the stage, two rows behind them, and standing room at the bar.
# To keep a table for the press, send the event and then:
#   fullhouse seats block cabaret 'T3:*' --allocation press
id: cabaret
name: Late Cabaret
venue:
  tables:
    - { name: T1, seats: 2, x: 1, y: -9 }
    - { name: T2, seats: 4, x: 5, y: -9 }
    - { name: T3, seats: 4, x: 10, y: -9 }
    - { name: T4, seats: 2, x: 14, y: -9 }
    - { name: T5, seats: 4, x: 0, y: -5.5, wheelchairs: 1 }
    - { name: T6, seats: 6, x: 5, y: -4.5, least: 3 }
    - { name: T7, seats: 6, x: 10, y: -4.5, least: 3 }
    - { name: T8, seats: 4, x: 15, y: -5.5 }
    - { name: Long, seats: 12, shared: true, x: 21, y: -7 }
  rows: [16, 16]
  areas:
    - { name: Bar, capacity: 60, x: 22, y: 0 }
maxGroup: 6
demand:
  expected: 34
  mix: [8, 46, 14, 20, 5, 7]
