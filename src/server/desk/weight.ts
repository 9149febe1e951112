// Estimates of the memory that a copy takes, in bytes. They err on the high side.
import type { EventPlan } from '../../policy/plan/plan-event';
import type { Sale } from '../../sale/state/sale';

const BYTES = {
  copy: 30_000,
  category: 40_000,
  seat: 500,
  standingPlace: 8,
  takenSeat: 200,
  item: 700,
  field: 16,
};

/** Of plain data, such as a plan. */
export function weightOfData(value: unknown): number {
  if (ArrayBuffer.isView(value)) return value.byteLength;
  if (typeof value !== 'object' || value === null) return BYTES.field;
  const fields = Array.isArray(value) ? value : Object.values(value);
  return fields.reduce<number>((sum, field) => sum + weightOfData(field), 2 * BYTES.field);
}

const weightsOfPlans = new WeakMap<EventPlan, number>();

function weightOfPlan(plan: EventPlan): number {
  if (!weightsOfPlans.has(plan)) weightsOfPlans.set(plan, weightOfData(plan));
  return weightsOfPlans.get(plan)!;
}

export function weightOfSale({ event, ledger }: Sale): number {
  const { sold, held } = ledger.tally.totals;
  return (
    BYTES.copy +
    BYTES.category * event.categories.length +
    BYTES.seat * event.hall.seats.length +
    BYTES.standingPlace * (event.hall.size - event.hall.seats.length) +
    BYTES.takenSeat * (sold + held) +
    BYTES.item * ledger.size
  );
}

interface Weighed {
  readonly weight: number;
  readonly plan?: EventPlan;
}

/** What some copies weigh together. A plan counts once, however many of them share it. */
export class Scales {
  bytes = 0;
  private readonly users = new Map<EventPlan, number>();

  constructor(copies: Weighed[]) {
    for (const copy of copies) this.count(copy, 1);
  }

  remove(copy: Weighed): void {
    this.count(copy, -1);
  }

  private count({ weight, plan }: Weighed, step: 1 | -1): void {
    this.bytes += step * weight;
    if (!plan) return;
    const before = this.users.get(plan) ?? 0;
    this.users.set(plan, before + step);
    if (before === 0 || before + step === 0) this.bytes += step * weightOfPlan(plan);
  }
}
