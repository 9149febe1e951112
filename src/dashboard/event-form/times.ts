// An event's times, between its definition and the form's fields, which show them all on one clock.
import type { EventInput } from '../../client';
import { fieldError } from '../../errors';
import { BROWSER_ZONE, hasLikelyYear, isOffset, wallTime } from '../words/clock';
import type { Stored } from './stored';

export interface Times {
  performance: string;
  presale: string;
  opens: string;
  closes: string;
  zone: string;
}

type Moment = Exclude<keyof Times, 'zone'>;

const PATHS: Record<Moment, string> = {
  performance: 'performance',
  presale: 'sale.presale',
  opens: 'sale.opens',
  closes: 'sale.closes',
};
const MOMENTS = Object.keys(PATHS) as Moment[];

function writtenIn({ performance, sale }: Partial<EventInput> = {}): Partial<Record<Moment, string>> {
  return { performance, presale: sale?.presale, opens: sale?.opens, closes: sale?.closes };
}

/** The clock that a time names for itself: a zone in brackets, an offset, or UTC. */
function clockIn(text = ''): string | undefined {
  const [, zone] = /\[!?(.+)]$/.exec(text.trim()) ?? [];
  const [, isUtc, hours, minutes = '00'] = /:\d[\d.,]*(?:(Z)|([+-]\d\d):?(\d\d)?)$/i.exec(text.trim()) ?? [];
  return zone ?? (isUtc ? 'UTC' : hours && `${hours}:${minutes}`);
}

function ownClock(stored?: Stored): string | undefined {
  return (
    stored?.definition.sale?.zone ?? Object.values(writtenIn(stored?.definition)).map(clockIn).find(Boolean)
  );
}

export function timesOf(stored?: Stored): Times {
  const zone = ownClock(stored) ?? BROWSER_ZONE;
  return {
    performance: wallTime(stored?.summary.performanceAt, zone),
    presale: wallTime(stored?.summary.presaleAt, zone),
    opens: wallTime(stored?.summary.opensAt, zone),
    closes: wallTime(stored?.summary.closesAt, zone),
    zone,
  };
}

/** Refuses times that the server would take, but that nobody means. Those that were not touched are left alone. */
function refuseMistakes(times: Times, touched: Moment[]): void {
  for (const moment of touched) {
    if (times[moment] && !hasLikelyYear(times[moment]))
      throw fieldError(
        PATHS[moment],
        `is in the year ${parseInt(times[moment])}; type all four digits of the year`,
      );
  }
  const { opens, performance } = times;
  const isAboutOpening = touched.includes('opens') || touched.includes('performance');
  if (isAboutOpening && opens && performance && opens >= performance)
    throw fieldError(PATHS.opens, 'should be before the performance');
}

/** The event's times with those that were changed in the form. The others stay exactly as they were written. */
export function timeSettings(times: Times, stored?: Stored): Pick<EventInput, 'performance' | 'sale'> {
  const before = timesOf(stored);
  const zone = times.zone.trim();
  const isRezoned = !stored || zone !== before.zone;
  const touched = MOMENTS.filter((moment) => times[moment] !== before[moment]);
  refuseMistakes(times, touched);
  if (!isRezoned && touched.length === 0) return {};

  // An event whose times each carry their own clock goes on that way.
  const carriesClock =
    isOffset(zone) || (!isRezoned && !stored.definition.sale?.zone && Boolean(ownClock(stored)));
  const suffix = !carriesClock ? '' : isOffset(zone) ? zone : `[${zone}]`;
  const written = writtenIn(stored?.definition);
  for (const moment of isRezoned ? MOMENTS : touched)
    written[moment] = times[moment] ? times[moment] + suffix : undefined;
  const { performance, ...window } = written;
  return {
    performance,
    sale: { ...stored?.definition.sale, ...window, zone: carriesClock ? undefined : zone },
  };
}
