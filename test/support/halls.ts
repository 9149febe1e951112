export const seatsOf = (text: string) =>
  text.split(' ').map((name) => ({ section: '', row: name[0], seat: name.slice(1) }));

export const namesOf = ({ seats = [] }: { seats?: { row: string; seat: string }[] }) =>
  seats.map(({ row, seat }) => row + seat).join(' ');

/** A venue from lines such as `ffb.bw`: f is a seat in Front, b one in Back, w a wheelchair place in Back. */
export function pricedVenue(lines: string[]) {
  const runs = lines.flatMap((line, y) => {
    let number = 0;
    return [...line.matchAll(/[fbw]+/g)].map((run) =>
      [...run[0]].map((mark, offset) => ({
        row: 'ABCDEFGH'[y],
        seat: String(++number),
        x: run.index + offset,
        y,
        category: mark === 'f' ? 'Front' : 'Back',
        wheelchair: mark === 'w',
      })),
    );
  });
  return { runs };
}
