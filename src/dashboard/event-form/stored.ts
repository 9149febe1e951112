import type { EventInput, EventSummary } from '../../client';

/** An event as the server has it. Its summary has the instants of its times, however those were written. */
export interface Stored {
  definition: EventInput;
  summary: Pick<EventSummary, 'revision' | 'performanceAt' | 'presaleAt' | 'opensAt' | 'closesAt'>;
  maxGroup: number;
}
