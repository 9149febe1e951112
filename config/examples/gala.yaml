# A hall from a manifest, with price categories, wheelchair places and a sale window.
id: gala
name: Spring gala
venue:
  file: concert-hall.csv
  breaks:
    - { section: Balcony, after: 10 }
  focal: { section: Stalls, row: C, seat: 9 }
categories:
  - { name: Premium, share: 3 }
  - { name: Standard, share: 5 }
  - { name: Balcony, share: 2 }
demand:
  expected: 90
  mix: [0.1, 0.5, 0.15, 0.25]
  curve: [3, 1, 1, 2]
sale: { opens: '2027-03-01T10:00', closes: '2027-03-20T19:30', zone: Europe/Amsterdam }
