// Plain SVG charts. Colours come from the page's style sheet, by class.
import { escapeMarkup } from '../../drawing/markup';
import { figure } from '../summary';

export const WIDTH = 760;

interface Axis {
  ticks: number[];
  label: (tick: number) => string;
  /** From a value to a position in the picture. */
  at: (value: number) => number;
}

/** An axis with round ticks that covers `least` to `most`, drawn between two positions. */
export function axis([least, most]: [number, number], [from, to]: [number, number], unit = ''): Axis {
  const rough = (most - least || 1) / 6;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = [1, 2, 5, 10].find((multiple) => multiple * power >= rough)! * power;
  const first = Math.floor(least / step + 1e-9);
  const steps = Math.max(1, Math.ceil(most / step - 1e-9) - first);
  return {
    ticks: Array.from({ length: steps + 1 }, (_, index) => (first + index) * step),
    label: (tick) => figure(tick, Math.max(0, -Math.floor(Math.log10(step)))) + unit,
    at: (value) => from + ((to - from) * (value / step - first)) / steps,
  };
}

/** `content` is markup; attribute values are escaped. */
export function element(
  name: string,
  attributes: Record<string, string | number>,
  ...content: string[]
): string {
  const written = Object.entries(attributes).map(
    ([key, value]) =>
      ` ${key}="${typeof value === 'number' ? Number(value.toFixed(1)) : escapeMarkup(value)}"`,
  );
  return `<${name}${written.join('')}>${content.join('')}</${name}>`;
}

export function text(x: number, y: number, content: string, anchor = 'middle', style = 'muted'): string {
  return element('text', { x, y, dy: '.35em', 'text-anchor': anchor, class: style }, escapeMarkup(content));
}

export function tooltip(content: string): string {
  return element('title', {}, escapeMarkup(content));
}

export function horizontalGrid({ ticks, label, at }: Axis, left: number, right: number): string[] {
  return ticks.flatMap((tick) => [
    element('line', { x1: left, x2: right, y1: at(tick), y2: at(tick), class: 'grid' }),
    text(left - 8, at(tick), label(tick), 'end'),
  ]);
}

export function verticalGrid({ ticks, label, at }: Axis, top: number, bottom: number): string[] {
  return ticks.flatMap((tick) => [
    element('line', { x1: at(tick), x2: at(tick), y1: top, y2: bottom, class: 'grid' }),
    text(at(tick), bottom + 14, label(tick)),
  ]);
}

export function picture(height: number, description: string, parts: string[]): string {
  return element(
    'svg',
    { viewBox: `0 0 ${WIDTH} ${height}`, role: 'img', 'aria-label': description },
    ...parts,
  );
}

/** Each entry is a name and its sample, drawn in a box of 28 by 12. */
export function legend(entries: [name: string, sample: string][]): string {
  const items = entries.map(([name, sample]) =>
    element('li', {}, element('svg', { viewBox: '0 0 28 12' }, sample), escapeMarkup(name)),
  );
  return element('ul', { class: 'legend' }, ...items);
}
