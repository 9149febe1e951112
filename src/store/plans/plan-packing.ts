// A plan is mostly tables whose rows differ little, so it is stored as the differences, compressed.
import { promisify } from 'node:util';
import { deserialize, serialize } from 'node:v8';
import { deflateRaw, inflateRaw, inflateRawSync } from 'node:zlib';
import type { Stepped } from '../../policy/plan/stepped';
import type { EventPlan } from '../../policy/plan/plan-event';

function tablesOf({ tables, furniture }: EventPlan): [table: Stepped, rows: number][] {
  const { wholeTables = [], sharedTables = [], areas = [] } = furniture ?? {};
  const levels = [...tables.flatMap(({ thresholds }) => thresholds), ...sharedTables, ...areas];
  const dps = [...tables.map(({ table }) => table), ...wholeTables].filter((dp) => dp !== undefined);
  return [
    ...levels.map((level): [Stepped, number] => [level, level.marks.length]),
    ...dps.map((dp): [Stepped, number] => [dp, dp.horizon + 1]),
  ];
}

/** The same bytes, each holding how far a number is from what its neighbours suggest, with the high bytes apart. */
function toDifferences({ worth, step }: Stepped, rows: number): Float32Array {
  const [cells, width] = [worth.length, worth.length / rows];
  const bytes = new Uint8Array(4 * cells);
  for (let column = 0, at = 0; column < width; column++) {
    for (let row = 0, last = 0, slope = 0; row < rows; row++, at++) {
      const steps = Math.round(worth[row * width + column] / step);
      const miss = steps - last - slope;
      const code = (miss << 1) ^ (miss >> 31);
      for (let plane = 0; plane < 4; plane++) bytes[plane * cells + at] = code >>> (8 * plane);
      slope = steps - last;
      last = steps;
    }
  }
  return new Float32Array(bytes.buffer);
}

function fromDifferences({ worth: packed, step }: Stepped, rows: number): Float32Array {
  const [cells, width] = [packed.length, packed.length / rows];
  const bytes = new Uint8Array(packed.buffer, packed.byteOffset, packed.byteLength);
  const worth = new Float32Array(cells);
  for (let column = 0, at = 0; column < width; column++) {
    for (let row = 0, last = 0, slope = 0; row < rows; row++, at++) {
      const code =
        bytes[at] | (bytes[cells + at] << 8) | (bytes[2 * cells + at] << 16) | (bytes[3 * cells + at] << 24);
      slope += (code >>> 1) ^ -(code & 1);
      worth[row * width + column] = (last += slope) * step;
    }
  }
  return worth;
}

export function packPlan(plan: EventPlan): Promise<Buffer> {
  const copy = structuredClone(plan);
  for (const [table, rows] of tablesOf(copy)) table.worth = toDifferences(table, rows);
  return promisify(deflateRaw)(serialize(copy));
}

export async function unpackPlan(bytes: Buffer): Promise<EventPlan> {
  return planIn(await promisify(inflateRaw)(bytes));
}

export function unpackPlanAtOnce(bytes: Buffer): EventPlan {
  return planIn(inflateRawSync(bytes));
}

function planIn(inflated: Buffer): EventPlan {
  const plan = deserialize(inflated) as EventPlan;
  for (const [table, rows] of tablesOf(plan)) table.worth = fromDifferences(table, rows);
  // A view would keep the whole of the unpacked bytes in memory.
  return {
    ...plan,
    layout: plan.layout.slice(),
    cuts: { ...plan.cuts, premiums: plan.cuts.premiums.slice(), roomPrices: plan.cuts.roomPrices.slice() },
  };
}
