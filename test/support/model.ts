/** A sale written a second time, as plainly as can be, to check the real one against. It shares no code with it. */
export class Model {
  control = 'open';
  readonly blocked = new Set<string>();
  readonly bookings = new Map<string, { seats: string[]; status: string }>();
  readonly runs: { name: string; category?: string; wheelchair?: boolean }[][];

  constructor(
    runs,
    public gap: number,
  ) {
    this.runs = runs.map((run) => run.map((seat) => ({ ...seat, name: seat.row + seat.seat })));
  }

  live() {
    return [...this.bookings].filter(([, { status }]) => status === 'held' || status === 'confirmed');
  }

  statusAt(name: string) {
    return this.live().find(([, { seats }]) => seats.includes(name))?.[1].status;
  }

  /** S sold, H held, X blocked, - gap, . free. */
  picture() {
    return this.runs
      .flatMap((run) =>
        run.map(({ name }, at) => {
          if (this.statusAt(name)) return this.statusAt(name) === 'held' ? 'H' : 'S';
          if (this.blocked.has(name)) return 'X';
          return run.some((near, other) => Math.abs(other - at) <= this.gap && this.statusAt(near.name))
            ? '-'
            : '.';
        }),
      )
      .join('');
  }

  /** Every line of free seats of this size. */
  lines(size: number) {
    const picture = this.picture();
    const all = this.runs.flat();
    return this.runs.flatMap((run) =>
      run
        .map((_, at) => run.slice(at, at + size))
        .filter((line) => line.length === size && line.every((seat) => picture[all.indexOf(seat)] === '.')),
    );
  }

  /** The places, as `A1 A2`, that may be given to a request. Wheelchair places have no companion seats here. */
  places({ size, category, wheelchairs = 0, seats }: any) {
    const isNearWheelchair = (seat) =>
      this.runs.some(
        (run) =>
          run.includes(seat) &&
          run.some((near, at) => near.wheelchair && Math.abs(at - run.indexOf(seat)) <= this.gap),
      );
    const suits = (line) =>
      wheelchairs > 0
        ? line.filter(({ wheelchair }) => wheelchair).length === wheelchairs
        : line.every(
            (seat) => seat.category === (category ?? line[0].category) && (seats || !isNearWheelchair(seat)),
          );
    return this.lines(size)
      .filter(suits)
      .map((line) => line.map(({ name }) => name).join(' '))
      .filter((place) => !seats || place === seats.map(({ row, seat }) => row + seat).join(' '));
  }

  /** The status that an amendment leaves, or the code of its refusal. */
  amend(operation: string, bookingId: string) {
    const booking = this.bookings.get(bookingId);
    if (!booking) return 'not-found';
    const next = {
      held: { confirm: 'confirmed', extend: 'held', release: 'released', cancel: 'cancelled' },
      confirmed: { confirm: 'confirmed', cancel: 'cancelled' },
    }[booking.status] ?? { release: booking.status, cancel: booking.status };
    if (!next[operation]) return booking.status === 'expired' ? 'expired' : 'conflict';
    return (booking.status = next[operation]);
  }

  isLegalWithGap(gap: number) {
    const owner = (name) => this.live().find(([, { seats }]) => seats.includes(name))?.[0];
    return this.runs.every((run) =>
      run.every((a, i) =>
        run.every(
          (b, j) =>
            Math.abs(i - j) > gap || !owner(a.name) || !owner(b.name) || owner(a.name) === owner(b.name),
        ),
      ),
    );
  }
}
