// A window's instants are fixed when it is sent. Its texts may read otherwise later, or be refused: format 1 took
// BST for a zone and a closing date for the start of its day, and the rules of a zone can change.
import { DateTime } from 'luxon';
import { FullhouseError } from '../errors';
import { compileEvent, type SaleEvent } from './event';
import type { EventDefinition } from './schema';
import { checkOrder, compileWindow, type SaleTimes, type SaleWindow } from './window';
import { isZone } from './zones';

/** An edit that leaves the texts of the window alone keeps its instants. */
export function compileEdited(definition: EventDefinition, before: SaleEvent): SaleEvent {
  const isSame = (['opens', 'closes', 'zone'] as const).every(
    (field) => definition.sale?.[field] === before.definition.sale?.[field],
  );
  return compileEvent(definition, isSame ? before.window : undefined);
}

/** Nothing for times that format 1 could not read either. */
function windowOfFormat1({ opens, closes, zone = 'utc' }: SaleTimes = {}): SaleWindow | undefined {
  const [opensMs, closesMs] = [opens, closes].map((text) =>
    text === undefined ? text : DateTime.fromISO(text.trim().replace(/ +/, 'T'), { zone }).toMillis(),
  );
  return [opensMs, closesMs].some(Number.isNaN) ? undefined : checkOrder({ opensMs, closesMs });
}

export function compileImported(definition: EventDefinition, format: number): SaleEvent {
  return compileEvent(definition, format === 1 ? windowOfFormat1(definition.sale) : undefined);
}

function stillMeans(sale: SaleTimes | undefined, window: SaleWindow): boolean {
  try {
    const { opensMs, closesMs } = compileWindow(sale);
    return opensMs === window.opensMs && closesMs === window.closesMs;
  } catch (error) {
    if (error instanceof FullhouseError) return false;
    throw error;
  }
}

/** A stored definition that gives the same instants when it is sent anew: its times are respelled if they must be. */
export function exportable(definition: EventDefinition, window: SaleWindow): EventDefinition {
  if (stillMeans(definition.sale, window)) return definition;
  const [opens, closes] = [window.opensMs, window.closesMs].map((ms) =>
    ms === undefined ? ms : new Date(ms).toISOString(),
  );
  const zone = definition.sale?.zone;
  return { ...definition, sale: { opens, closes, zone: isZone(zone) ? zone : undefined } };
}
