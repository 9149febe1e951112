// What tables and standing areas add to the outlook of a sale.
import { sumOf } from '../../common/lists';
import { type Prospect, requestsAt } from '../../demand/prospect';
import type { SaleEvent } from '../../event/event';
import { fitsAt, seatsAt } from '../../venue/free-tables';
import type { Seating } from '../../venue/seating';
import { classesOf } from '../../venue/table-matching';
import type { FurnitureMarket } from '../furniture-market';
import { meanWidth, personValue } from '../group-rules';
import { lookAheadAtTables } from './whole-table-costs';

interface FurnitureOutlook {
  /** By size. A whole table is a slot for the largest group that it takes. */
  allSlots: number[];
  freeSlots: number[];
  fitting: number[];
  /** The value that they are expected to seat from now on. */
  worth: number;
}

export function furnitureOutlookOf(
  event: SaleEvent,
  seating: Seating,
  market: FurnitureMarket,
  prospect: Prospect,
): FurnitureOutlook {
  const { hall, categories, values, maxGroup } = event;
  const zeros = (): number[] => values.map(() => 0);
  const outlook = { allSlots: zeros(), freeSlots: zeros(), fitting: zeros(), worth: 0 };
  for (const { shared, seats, least } of hall.tables)
    if (!shared && least <= maxGroup) outlook.allSlots[Math.min(seats, maxGroup) - 1]++;

  const areas = hall.seats.length === 0 ? hall.areas : [];
  const peopleToCome = requestsAt(prospect, 0.5) * meanWidth(prospect.mix, 0);
  categories.forEach(({ name }, category) => {
    const kinds = seating.freeTables.kindsIn(name);
    const whole = kinds.filter(({ shared }) => !shared);
    // A standing area takes several parties, as a shared table does.
    const standing = areas
      .filter((area) => (area.category ?? '') === name)
      .map((area) => ({ seats: seating.freeIn(area), count: 1 }));
    const pools = [...kinds.filter(({ shared }) => shared), ...standing];
    for (let size = 1; size <= maxGroup; size++) {
      outlook.fitting[size - 1] += sumOf(whole, (kind) => (fitsAt(kind, size) ? kind.count : 0));
      outlook.fitting[size - 1] += sumOf(pools, ({ seats, count }) => count * Math.floor(seats / size));
    }

    const classes = classesOf(whole, maxGroup);
    for (const { most, count } of classes) outlook.freeSlots[most - 1] += count;
    if (classes.length > 0) {
      const share = market.shareOf(category, seatsAt(whole));
      outlook.worth += lookAheadAtTables(classes, values, { prospect, share }).worth;
    }
    const pooled = seatsAt(pools);
    if (pooled > 0)
      outlook.worth += Math.min(pooled, market.shareOf(category, pooled) * peopleToCome) * personValue(event);
  });
  return outlook;
}
