/** Rows A and B of Gold in the stalls, and row A of Silver in the circle, with four seats each. */
export function twoSections(edit = (_seat): object => ({})) {
  const rows = [
    ['Stalls', 'A', 'Gold'],
    ['Stalls', 'B', 'Gold'],
    ['Circle', 'A', 'Silver'],
  ];
  const runs = rows.map(([section, row, category], y) =>
    [1, 2, 3, 4].map((x) => {
      const seat = { section, row, seat: String(x), x, y, category };
      return { ...seat, ...edit(seat) };
    }),
  );
  return { runs };
}

export const seatsIn = (section: string, row: string, ...seats: number[]) =>
  seats.map((seat) => ({ section, row, seat: String(seat) }));
