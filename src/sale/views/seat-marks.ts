/** The letter for each state in a `seats` string, which has one letter per seat in the order of the hall's runs. */
export const SEAT_MARKS = {
  free: '.',
  sold: 'S',
  held: 'H',
  /** Kept empty beside a party, or spare at a table that a party has whole. */
  gap: '-',
  blocked: 'X',
  /** Free, and kept for wheelchair users and their companions. */
  kept: 'w',
  /** Free, and the first seat of a slot in the plan. */
  slotStart: '[',
  /** Free, and a further seat of that slot. */
  slot: '=',
} as const;
