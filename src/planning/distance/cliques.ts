import type { Floor, Lists } from './floor';

/**
 * Sets of seats that are all too near one another, so that at most one group can have a seat in each.
 * Every pair that is too near is in one. These bind far more tightly than a constraint for each pair.
 */
export function cliquesOf({ seats, near, room }: Floor): Lists {
  const { starts, items } = near;
  const cliques = { starts: [0], items: [] as number[] };
  const seen = new Set<string>();
  /** By seat: how many of the clique in hand it is near, and the last seat that it shared a clique with. */
  const nearMembers = new Int32Array(room.length);
  const pairedWith = new Int32Array(room.length).fill(-1);

  function grow(seat: number, partner: number): number[] {
    const members = [seat];
    const join = (other: number): void => {
      members.push(other);
      pairedWith[other] = seat;
      for (let at = starts[other]; at < starts[other + 1]; at++) nearMembers[items[at]]++;
    };
    for (let at = starts[seat]; at < starts[seat + 1]; at++) nearMembers[items[at]] = 1;
    if (partner !== seat) join(partner);
    for (let at = starts[seat + 1] - 1; at >= starts[seat]; at--) {
      const other = items[at];
      if (other !== seat && other !== partner && nearMembers[other] === members.length) join(other);
    }
    return members.sort((a, b) => a - b);
  }

  for (const seat of seats) {
    const isAlone = starts[seat + 1] - starts[seat] === 1;
    for (let at = starts[seat]; at < starts[seat + 1]; at++) {
      const partner = items[at];
      if (!isAlone && (partner <= seat || pairedWith[partner] === seat)) continue;
      const members = grow(seat, partner);
      if (seen.size < seen.add(members.join()).size) cliques.starts.push(cliques.items.push(...members));
    }
  }
  return { starts: Int32Array.from(cliques.starts), items: Int32Array.from(cliques.items) };
}
