import { escapeMarkup } from '../../drawing/markup';
import type { Simulation } from '../simulate';
import {
  describeGain,
  describeSales,
  REFUSALS_NOTE,
  refusalsTable,
  RESULTS_NOTE,
  resultsTable,
  type TextTable,
  TRADE_NOTE,
  tradeTable,
} from '../summary';
import { element } from './chart';
import { optimumPlot, refusalsPlot, sweepPlot } from './plots';

const STYLE = `
:root { color-scheme: light dark; --page: #f6f5f2; --card: #fff; --ink: #1d232b; --muted: #5f6874; --rule: #e4e6ea }
@media (prefers-color-scheme: dark) {
  :root { --page: #14171c; --card: #1d222a; --ink: #e8eaee; --muted: #9aa3b0; --rule: #323945 }
}
body { margin: 0 auto; max-width: 820px; padding: 40px 20px; background: var(--page); color: var(--ink);
  font: 15px/1.5 system-ui, sans-serif }
h1 { margin: 0; font-size: 28px; overflow-wrap: anywhere }
h2 { margin: 0; font-size: 18px }
p { margin: 4px 0 16px; color: var(--muted) }
.lead { margin: 8px 0; font-size: 20px; color: var(--ink) }
section { margin-top: 20px; padding: 24px; background: var(--card); border: 1px solid var(--rule);
  border-radius: 10px; overflow-x: auto; break-inside: avoid }
table { width: 100%; margin-top: 16px; border-collapse: collapse; font-variant-numeric: tabular-nums }
th, td { padding: 6px 8px; border-top: 1px solid var(--rule); text-align: right; white-space: nowrap }
th { border: 0; color: var(--muted); font-size: 13px; font-weight: 500 }
tr > :first-child { padding-left: 0; text-align: left }
svg { display: block; font-size: 13px }
section > svg { min-width: 560px }
.legend { display: flex; flex-wrap: wrap; gap: 4px 18px; margin: 0 0 8px; padding: 0; font-size: 13px }
.legend li { display: flex; gap: 6px; align-items: center }
.legend svg { width: 28px }
rect, circle, text { fill: currentColor }
line, polyline { fill: none; stroke: currentColor }
.grid { color: var(--rule) }
.muted { color: var(--muted) }
.interval { stroke-width: 3; stroke-linecap: round; opacity: .5 }
.line { stroke-width: 2.2; stroke-linejoin: round }
.dashed { stroke-dasharray: 7 4 }
.dotted { stroke-dasharray: 1.5 3.5; stroke-width: 1.6 }
.planned { color: #2f7ae0 }
.supply { color: #25a07a }
.knapsack { color: #9a6ad6 }
.first-come { color: #dd7a1c }
.best-available { color: #8b939f }
`;

function paragraph(content: string, attributes = {}): string {
  return element('p', attributes, escapeMarkup(content));
}

function table({ header, rows }: TextTable): string {
  const row = (cell: string, cells: string[]): string =>
    element('tr', {}, ...cells.map((content) => element(cell, {}, escapeMarkup(content))));
  return element('table', {}, row('th', header), ...rows.map((cells) => row('td', cells)));
}

function section(title: string, note: string, ...content: string[]): string {
  return element('section', {}, element('h2', {}, title), paragraph(note), ...content);
}

/** One HTML page that needs no other file and runs no script. */
export function simulationReport(simulation: Simulation): string {
  const { event, sweep = [] } = simulation;
  const trade = tradeTable(simulation);
  const sweepNote =
    'The forecast and the demand that comes are scaled together. Each point is a mean of sales.';
  return [
    '<!doctype html>',
    '<html lang="en">',
    '<meta charset="utf-8">',
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`,
    element('title', {}, escapeMarkup(`${event.name}: simulated sales`)),
    element('style', {}, STYLE),
    element('h1', {}, escapeMarkup(event.name)),
    paragraph(describeGain(simulation), { class: 'lead' }),
    paragraph(describeSales(simulation)),
    section(
      'How near the optimum',
      `The optimum is what a seller could seat who knew the whole sale in advance. ${RESULTS_NOTE}`,
      optimumPlot(simulation),
      table(resultsTable(simulation)),
    ),
    trade.rows.length > 0 ? section('People seated against groups refused', TRADE_NOTE, table(trade)) : '',
    sweep.length > 0 ? section('People seated against demand', sweepNote, sweepPlot(simulation, sweep)) : '',
    section('Who is refused', REFUSALS_NOTE, refusalsPlot(simulation), table(refusalsTable(simulation))),
    '</html>\n',
  ].join('\n');
}
