import { groupBy } from '../../common/lists';
import type { Simulation, SweepPoint } from '../simulate';
import { figure, percentRefused, sizesAsking } from '../summary';
import { axis, element, horizontalGrid, legend, picture, text, tooltip, verticalGrid, WIDTH } from './chart';

const [LEFT, RIGHT, TOP] = [56, WIDTH - 24, 12];
const LINE_HEIGHT = 34;
const NAMES_WIDTH = 116;

/** A dot and its confidence interval for each policy. */
export function optimumPlot({ policies }: Simulation): string {
  const intervals = policies.map(({ percentOfOptimum: { mean, margin } }) => [
    Math.max(0, mean - margin),
    Math.min(100, mean + margin),
  ]);
  const x = axis([Math.min(99, ...intervals.flat()), 100], [NAMES_WIDTH, RIGHT], '%');
  const bottom = TOP + LINE_HEIGHT * policies.length;
  const dots = policies.flatMap(({ policy, percentOfOptimum: { mean } }, index) => {
    const y = TOP + LINE_HEIGHT * (index + 0.6);
    const [x1, x2] = intervals[index].map(x.at);
    return [
      text(NAMES_WIDTH - 14, y, policy, 'end', 'name'),
      element('line', { x1, x2, y1: y, y2: y, class: `interval ${policy}` }),
      element('circle', { cx: x.at(mean), cy: y, r: 5, class: policy }),
      text(x.at(mean), y - 14, figure(mean, 2), 'middle', 'name'),
    ];
  });
  return picture(bottom + 28, 'Per cent of the hindsight optimum by policy', [
    ...verticalGrid(x, TOP, bottom),
    ...dots,
  ]);
}

/** For each size, a bar for each policy in the legend's order. */
export function refusalsPlot(simulation: Simulation): string {
  const { policies } = simulation;
  const indexes = sizesAsking(simulation);
  const percents = indexes.map((index) =>
    policies.map((result) => percentRefused(simulation, result, index)),
  );
  const bottom = 220;
  const y = axis([0, Math.max(1, ...percents.flat())], [bottom, TOP], '%');
  const span = (RIGHT - LEFT) / indexes.length;
  const barWidth = Math.min(26, (0.8 * span) / policies.length);
  const bars = indexes.flatMap((index, place) => {
    const middle = LEFT + span * (place + 0.5);
    const ofSize = policies.map(({ policy }, order) => {
      const percent = percents[place][order];
      const x = middle + barWidth * (order - policies.length / 2);
      const box = {
        x,
        y: y.at(percent),
        width: 0.9 * barWidth,
        height: bottom - y.at(percent),
        class: policy,
      };
      return element('rect', box, tooltip(`${policy}: ${figure(percent, 1)}% of groups of ${index + 1}`));
    });
    return [...ofSize, text(middle, bottom + 14, String(index + 1), 'middle', 'name')];
  });
  const caption = text((LEFT + RIGHT) / 2, bottom + 36, 'people in the group');
  return (
    legend(
      policies.map(({ policy }) => [
        policy,
        element('rect', { x: 16, width: 12, height: 12, class: policy }),
      ]),
    ) +
    picture(bottom + 48, 'Share of groups refused, by size and policy', [
      ...horizontalGrid(y, LEFT, RIGHT),
      ...bars,
      caption,
    ])
  );
}

/** People seated against people asking, with a family of lines for each gap or distance. */
export function sweepPlot({ event }: Simulation, sweep: SweepPoint[]): string {
  const [bottom, right] = [360, RIGHT - 40];
  const range = (numbers: number[]): [number, number] => [Math.min(...numbers), Math.max(...numbers)];
  const x = axis(range(sweep.map(({ demand }) => demand)), [LEFT, right]);
  const seated = sweep.flatMap(({ policy, firstCome, optimum }) => [
    policy.mean,
    firstCome.mean,
    optimum.mean,
  ]);
  const y = axis(range(seated), [bottom, TOP + 22]);
  const series = [
    { key: 'policy', name: event.policy, style: `line ${event.policy}` },
    { key: 'firstCome', name: 'first-come', style: 'line dashed first-come' },
    { key: 'optimum', name: 'hindsight optimum', style: 'line dotted optimum' },
  ] as const;
  const shown = series.slice(Number(event.policy === 'first-come'));

  const families = [
    ...groupBy(
      sweep.toSorted((a, b) => a.demand - b.demand),
      ({ gap, metres }) => (metres ? `${metres} m` : gap === 0 ? 'no gap' : `gap ${gap}`),
    ),
  ].flatMap(([name, points]) => {
    const lines = shown.map(({ key, style }) => {
      const corners = points.map(
        (point) => `${x.at(point.demand).toFixed(1)},${y.at(point[key].mean).toFixed(1)}`,
      );
      return element('polyline', { points: corners.join(' '), class: style });
    });
    const dots = points.map((point) => {
      const figures = shown.map((each) => `${each.name} ${figure(point[each.key].mean, 1)}`).join(', ');
      const dot = { cx: x.at(point.demand), cy: y.at(point.policy.mean), r: 3.5, class: event.policy };
      return element('circle', dot, tooltip(`${name}, ${figure(point.demand)} asking: ${figures}`));
    });
    const last = points.at(-1)!;
    return [...lines, ...dots, text(x.at(last.demand) + 10, y.at(last.policy.mean), name, 'start', 'name')];
  });
  return (
    legend(shown.map(({ name, style }) => [name, element('line', { x2: 28, y1: 6, y2: 6, class: style })])) +
    picture(bottom + 48, 'People seated against demand, with and without the gap', [
      ...horizontalGrid(y, LEFT, right),
      ...verticalGrid(x, TOP + 22, bottom),
      ...families,
      text(LEFT, TOP, 'people seated', 'start'),
      text((LEFT + right) / 2, bottom + 36, 'people asking'),
    ])
  );
}
