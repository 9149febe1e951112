import type { VNode } from 'preact';
import { useContext, useLayoutEffect, useRef, useState } from 'preact/hooks';
import uPlot from 'uplot';
import { Card } from '../parts/card';
import { fontOf, type Theme } from '../../map/theme';
import { ThemeContext } from '../theme';
import { count, timeOfDay } from '../words/words';
import type { Line, Plot } from './plots';

/** In line widths. */
const DASHES: Record<Line['stroke'], number[]> = { solid: [], dashed: [3, 2.5], dotted: [0.1, 2] };
const DAY_SECONDS = 86_400;
const LEAST_SPAN_SECONDS = 10;

const compact = new Intl.NumberFormat(undefined, { notation: 'compact', maximumFractionDigits: 1 });
const days = new Intl.DateTimeFormat(undefined, { day: 'numeric', month: 'short' });

function tickText(second: number, stepSeconds: number): string {
  const time = timeOfDay(1000 * second);
  if (stepSeconds >= DAY_SECONDS || (stepSeconds >= 3600 && time.startsWith('00')))
    return days.format(1000 * second);
  return stepSeconds >= 60 ? time.slice(0, -3) : time;
}

function optionsOf(
  lines: Line[],
  theme: Theme,
  onPoint: (index?: number) => void,
): Omit<uPlot.Options, 'width' | 'height'> {
  const rem = theme.remPixels;
  const width = rem / 7.5;
  const axis = {
    stroke: theme.muted,
    font: fontOf(theme, 0.78, 400),
    ticks: { show: false },
    gap: 0.4 * rem,
  };
  return {
    legend: { show: false },
    padding: [0.6 * rem, 0.6 * rem, 0, 0],
    cursor: { y: false, drag: { x: false }, points: { show: false } },
    hooks: { setCursor: [({ cursor }) => onPoint(cursor.idx ?? undefined)] },
    scales: {
      x: { range: ({ data: [at] }) => [at[0], Math.max(at[at.length - 1], at[0] + LEAST_SPAN_SECONDS)] },
      y: { range: (_, __, most) => [0, Math.max(4, 1.05 * most)] },
    },
    axes: [
      {
        ...axis,
        size: 1.5 * rem,
        space: 5.5 * rem,
        grid: { show: false },
        // A label too near the right edge would be cut off.
        values: (chart, ticks, _, __, step) =>
          ticks.map((tick) =>
            chart.valToPos(tick, 'x') > chart.width - 4.4 * rem ? '' : tickText(tick, step),
          ),
      },
      {
        ...axis,
        size: 2.7 * rem,
        space: 1.4 * rem,
        incrs: [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7].flatMap((power) => [power, 2 * power, 5 * power]),
        grid: { stroke: theme.line, width: 1 },
        values: (_, ticks) => ticks.map((tick) => compact.format(tick)),
      },
    ],
    series: [
      {},
      ...lines.map(({ color, stroke }): uPlot.Series => ({
        stroke: theme[color],
        fill: stroke === 'solid' ? `${theme[color]}14` : undefined,
        width,
        cap: 'round',
        pxAlign: 0,
        dash: DASHES[stroke].map((length) => length * width * devicePixelRatio),
        points: { show: false },
      })),
    ],
  };
}

/** Running totals over time. The legend gives the values now, or under the pointer. */
export function Chart({ plot }: { plot: Plot }): VNode {
  const { title, seconds, present, lines, note } = plot;
  const theme = useContext(ThemeContext);
  const holder = useRef<HTMLDivElement>(null);
  const chart = useRef<uPlot>(undefined!);
  const [pointed, setPointed] = useState<number>();
  const data: uPlot.AlignedData = [seconds, ...lines.map(({ values }) => values)];

  useLayoutEffect(() => {
    const element = holder.current!;
    const size = (): { width: number; height: number } => ({
      width: element.clientWidth,
      height: element.clientHeight,
    });
    const made = (chart.current = new uPlot(
      { ...optionsOf(lines, theme, setPointed), ...size() },
      data,
      element,
    ));
    const resizes = new ResizeObserver(() => made.setSize(size()));
    resizes.observe(element);
    return () => {
      resizes.disconnect();
      made.destroy();
    };
  }, [theme, lines.length]);
  useLayoutEffect(() => chart.current.setData(data), [plot]);

  const shown = pointed !== undefined && pointed < seconds.length ? pointed : present;
  return (
    <Card
      title={title}
      class="chart"
      aside={shown !== present && <small>{timeOfDay(1000 * seconds[shown])}</small>}
    >
      <div ref={holder} class="plot" aria-hidden="true" />
      <ul class="legend">
        {lines.map(({ name, color, stroke, values }) => (
          <li key={name}>
            <i class={`stroke ${color}`} style={{ borderTopStyle: stroke }} />
            {name} <b>{values[shown] === null ? '–' : count(values[shown])}</b>
          </li>
        ))}
      </ul>
      {note && <small>{note}</small>}
    </Card>
  );
}
