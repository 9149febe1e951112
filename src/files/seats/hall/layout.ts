// Positions for seats whose file gives none, or gives each section its own.
import { boundsOf } from '../../../drawing/geometry';
import { groupBy, sumOf } from '../../../common/lists';
import { compareNames, sortRowLabels } from '../labels';
import type { ListedSeat, Run } from '../listed';
import { sideOf, tierOf } from '../words';

/** In seat widths, from a block's last seat to the next block's first. */
const BLOCK_SPACING = 3;
/** Wide enough for a theatre's left, centre and right. */
const LEAST_SHELF_WIDTH = 90;

interface Block {
  name: string;
  seats: ListedSeat[];
  tier: number;
}

const nearestOf = (seats: ListedSeat[]): number =>
  seats.reduce((least, { distance = 0 }) => Math.min(least, distance), Infinity);

/** The sections from front to back: by distance where the file gives it, else by what their names suggest. */
function blocksOf(seats: readonly ListedSeat[]): Block[] {
  return [...groupBy(seats, ({ block }) => block)]
    .map(([name, block]) => ({ name, seats: block, nearest: nearestOf(block), tier: tierOf(name, block) }))
    .sort((a, b) => a.nearest - b.nearest || a.tier - b.tier || compareNames(a.name, b.name));
}

function move(seats: ListedSeat[], right: number, down: number): void {
  for (const seat of seats) [seat.x, seat.y] = [seat.x + right, seat.y + down];
}

/** Sets blocks side by side on shelves, from `top` down, with each shelf centred on `middle`. */
function shelve(blocks: Block[], middle: number, top: number): void {
  const boxes = blocks.map((block) => ({ ...block, ...boundsOf(block.seats) }));
  const area = sumOf(boxes, ({ width, height }) => (width + BLOCK_SPACING) * (height + BLOCK_SPACING));
  const widest = Math.max(LEAST_SHELF_WIDTH, 1.5 * Math.sqrt(area));
  const shelves: (typeof boxes)[] = [];
  let used = Infinity;
  boxes.forEach((box, index) => {
    used += box.width + BLOCK_SPACING;
    if (used > widest || box.tier !== boxes[index - 1].tier) {
      shelves.push([]);
      used = box.width;
    }
    shelves.at(-1)!.push(box);
  });
  for (const shelf of shelves) {
    let left = middle - (sumOf(shelf, ({ width }) => width + BLOCK_SPACING) - BLOCK_SPACING) / 2;
    for (const box of shelf.sort((a, b) => sideOf(a.name) - sideOf(b.name))) {
      move(box.seats, left - box.left, top - box.top);
      left += box.width + BLOCK_SPACING;
    }
    top += shelf.reduce((most, { height }) => Math.max(most, height), 0) + BLOCK_SPACING;
  }
}

/** Puts each section's rows one behind the other, in the order of their distances or labels. */
export function stackRows(seats: readonly ListedSeat[]): void {
  for (const block of groupBy(seats, (seat) => seat.block).values()) {
    const byLabel = groupBy(block, ({ row }) => row);
    sortRowLabels([...byLabel.keys()])
      .map((label) => ({ row: byLabel.get(label)!, nearest: nearestOf(byLabel.get(label)!) }))
      .sort((a, b) => a.nearest - b.nearest)
      .forEach(({ row }, y) => row.forEach((seat) => (seat.y = y)));
  }
}

/** Makes up a whole layout: each row's runs centred with an aisle between, and the sections on shelves. */
export function layOut(rows: Iterable<Run[]>, seats: readonly ListedSeat[]): void {
  for (const runs of rows) {
    let x = 1 - sumOf(runs, ({ length }) => length + 1) / 2;
    for (const run of runs) {
      for (const seat of run) seat.x = x++;
      x++;
    }
  }
  stackRows(seats);
  shelve(blocksOf(seats), 0, 0);
}

/**
 * Moves sections that lie on top of others, as floors do, to the back, and returns their names. Those that fit
 * beside each other are one floor and move together, so that their distance from each other stays true.
 */
export function separateBlocks(seats: readonly ListedSeat[]): string[] {
  // Cells so small that two seats share one only if they overlap.
  const cellOf = ({ x, y }: ListedSeat): string => `${Math.round(x / 0.6)} ${Math.round(y / 0.6)}`;
  const blocks = blocksOf(seats);
  if (blocks.length === 1) return [];
  const floors: { blocks: Block[]; taken: Set<string> }[] = [];
  for (const block of blocks) {
    const cells = block.seats.map(cellOf);
    let floor = [floors[0], floors.at(-1)].find(
      (each) => each && cells.filter((cell) => each.taken.has(cell)).length <= 0.05 * cells.length,
    );
    if (!floor) floors.push((floor = { blocks: [], taken: new Set() }));
    floor.blocks.push(block);
    for (const cell of cells) floor.taken.add(cell);
  }
  const [ground, ...upper] = floors.map((floor) => ({
    ...floor.blocks[0],
    seats: floor.blocks.flatMap((block) => block.seats),
  }));
  for (const floor of upper) for (const seat of floor.seats) seat.level ??= floor.name || undefined;
  const { left, top, width, height } = boundsOf(ground.seats);
  shelve(upper, left + width / 2, top + height + BLOCK_SPACING);
  return floors.slice(1).flatMap((floor) => floor.blocks.map(({ name }) => name));
}
