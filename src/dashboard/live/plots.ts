// From a view's timeline to the lines of its charts.
import type { EventView } from '../../client';
import type { Color } from '../../map/theme';

export interface Line {
  name: string;
  color: Color;
  /** Lines of one chart differ in this too, not in colour alone. */
  stroke: 'solid' | 'dashed' | 'dotted';
  /** One for each of the plot's `seconds`; null where it has none. */
  values: (number | null)[];
}

export interface Plot {
  title: string;
  seconds: number[];
  /** The position in `seconds` that stands for the present. */
  present: number;
  lines: Line[];
  /** Explains a term of the legend. */
  note?: string;
}

type Sample = EventView['timeline'][number];

const LULL_SHARE = 0.01;

const secondsOf = (at: string): number => Date.parse(at) / 1000;
const requestsOf = ({ accepts, upgrades, rejections }: Sample): number => accepts + upgrades + rejections;

function forecastAt({ curve, requests }: EventView['forecast'], second: number): number | null {
  if (curve.length === 0) return requests ?? null;
  const next = curve.findIndex(({ at }) => secondsOf(at) > second);
  if (next <= 0) return curve.at(next)!.requests;
  const [from, to] = [curve[next - 1], curve[next]];
  const share = (second - secondsOf(from.at)) / (secondsOf(to.at) - secondsOf(from.at));
  return from.requests + share * (to.requests - from.requests);
}

export function plotsOf({ event, timeline, forecast, now }: EventView): Plot[] {
  const sampled = timeline.map(({ at }) => secondsOf(at));
  const nowSecond = secondsOf(now);
  const openSecond = event.opensAt
    ? secondsOf(event.opensAt)
    : (sampled[0] ?? secondsOf(event.createdAt) + 1) - 1;
  const start = Math.min(openSecond, sampled[0] ?? Infinity);
  // The lines of a closed sale stop with it.
  const end = Math.max(start, sampled.at(-1) ?? start, event.status === 'closed' ? start : nowSecond);
  // A total stays level through a lull, where a line straight to the next sample would show a steady climb.
  const lull = (end - start) * LULL_SHARE;
  const moments = sampled.flatMap((second, index) =>
    second - (sampled[index - 1] ?? start) > 2 * lull ? [second - lull, second] : second,
  );
  const past = [...new Set([start, ...moments, end])];

  function plot(
    title: string,
    seconds: number[],
    lines: [Line['name'], Color, Line['stroke'], (sample: Sample) => number][],
  ): Plot {
    const samples = seconds.map(
      (second) => timeline[sampled.findLastIndex((at) => at <= second)] as Sample | undefined,
    );
    return {
      title,
      seconds,
      present: seconds.indexOf(end),
      lines: lines.map(([name, color, stroke, valueOf]) => ({
        name,
        color,
        stroke,
        values: samples.map((sample, index) => (seconds[index] > end ? null : sample ? valueOf(sample) : 0)),
      })),
    };
  }

  const whole = [...new Set([...past, ...forecast.curve.map(({ at }) => secondsOf(at))])].sort(
    (a, b) => a - b,
  );
  const requests = plot('Requests and forecast', whole, [['Requests', 'accent', 'solid', requestsOf]]);
  if (forecast.requests !== undefined) {
    requests.lines.push({
      name: forecast.curve.length > 0 ? 'Forecast' : 'Forecast in all',
      color: 'muted',
      stroke: 'dashed',
      values: whole.map((second) => forecastAt(forecast, second)),
    });
  }
  return [
    plot('People over time', past, [
      ['Seated', 'accent', 'solid', ({ people }) => people],
      ['First come', 'muted', 'dashed', ({ firstComePeople }) => firstComePeople],
    ]),
    {
      ...plot('Decisions over time', past, [
        ['Accepts', 'good', 'solid', ({ accepts }) => accepts],
        ['Upgrades', 'accent', 'dashed', ({ upgrades }) => upgrades],
        ['Rejections', 'bad', 'dotted', ({ rejections }) => rejections],
      ]),
      note: 'An upgrade seats a group in a place planned for a larger one.',
    },
    requests,
  ];
}
