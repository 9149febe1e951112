// The checks and warnings that only a definition which is being sent gets. What is stored is never put to them.
import type { Warning } from '../../api/models';
import { FullhouseError } from '../../errors';
import { checkRangesForRegret } from '../../event/demand';
import type { EventDefinition } from '../../event/schema';
import { timeTextsOf, warningsAbout } from '../../event/warnings';
import { parseTime } from '../../event/window';
import { checkCoordinates } from '../../venue/hall';
import { staleRuleWarnings } from './zone-rules';

/** `stored` is the definition that it replaces, whose venue is not judged again where it stays. */
export function checkSent(sent: Omit<EventDefinition, 'id'>, stored?: EventDefinition): void {
  if (sent.objective === 'regret' && sent.demand?.ranges) checkRangesForRegret(sent.demand.ranges);
  try {
    checkCoordinates(sent.venue);
  } catch (error) {
    if (JSON.stringify(sent.venue) !== JSON.stringify(stored?.venue)) throw error;
  }
}

/** An edit may keep a time that today's rules refuse. */
function isReadable(text: string, zone: string | undefined, field: string): boolean {
  try {
    parseTime(text, zone, field);
    return true;
  } catch (error) {
    if (error instanceof FullhouseError) return false;
    throw error;
  }
}

export async function warningsOfSent(definition: EventDefinition): Promise<Warning[]> {
  const zone = definition.sale?.zone;
  const times = timeTextsOf(definition).filter(([field, text]) => isReadable(text, zone, field));
  const stale = await staleRuleWarnings(times, zone);
  return [
    ...stale.map((message): Warning => ({ code: 'stale-zone-rules', message })),
    ...warningsAbout(definition, times).map((message): Warning => ({ code: 'doubtful-setting', message })),
  ];
}
