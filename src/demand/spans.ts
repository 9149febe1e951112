/** Where the spans of a sale window begin and end, as parts of it. They are short where rushes are usual. */
export const EDGES: readonly number[] = [
  0,
  ...[1024, 512, 256, 128, 64].map((parts) => 1 / parts),
  ...Array.from({ length: 31 }, (_, index) => (index + 1) / 32),
  63 / 64,
  127 / 128,
  1,
];

export const SPANS = EDGES.length - 1;

export function spanAt(elapsed: number): number {
  let span = 0;
  while (span < SPANS - 1 && elapsed >= EDGES[span + 1]) span++;
  return span;
}

export function middleOf(span: number): number {
  return (EDGES[span] + EDGES[span + 1]) / 2;
}

/** Visits each of `count` equal steps of [0, 1] with how much of it lies between `from` and `to`, from 0 to 1. */
function overlaps(
  count: number,
  from: number,
  to: number,
  visit: (step: number, part: number) => void,
): void {
  for (let step = Math.floor(from * count); step < Math.min(count, to * count); step++) {
    visit(step, Math.min(step + 1, to * count) - Math.max(step, from * count));
  }
}

/** The share of a forecast's requests that its curve puts between two points of the window. */
export function shareBetween(curve: readonly number[], from: number, to: number): number {
  let share = 0;
  overlaps(curve.length, from, to, (step, part) => (share += curve[step] * part));
  return share;
}

/** The mean mix between two points in the order of the requests, where 0 is the first and 1 the last. */
export function mixBetween(mixes: readonly (readonly number[])[], from: number, to: number): number[] {
  const start = Math.min(Math.max(from, 0), 1 - 1e-6);
  const end = Math.min(Math.max(to, start + 1e-6), 1);
  const mean = mixes[0].map(() => 0);
  overlaps(mixes.length, start, end, (step, part) => {
    const weight = part / (mixes.length * (end - start));
    mixes[step].forEach((chance, index) => (mean[index] += chance * weight));
  });
  return mean;
}
