import type { Command } from 'commander';
import { readEventFile } from '../../files/event-file';
import { counted } from '../../files/messages';
import { type Occupancy, occupancy, type OccupancyOptions } from '../../library/planner';
import { LIMITS } from '../../limits';
import { groupBy } from '../../lists';
import { wholeNumbers } from '../number-flags';
import { formatTable, printJson, warn, wholeNumber } from '../terminal';

function tableOf({ seats, rules }: Occupancy, measure: 'highest' | 'greedy'): string {
  const gaps = new Set(rules.map(({ gap }) => `gap ${gap}`));
  const cell = (people: number): string => `${people} ${((100 * people) / seats).toFixed(1).padStart(6)}%`;
  const rows = [...groupBy(rules, ({ maxGroup }) => maxGroup)].map(([maxGroup, byGap]) => [
    maxGroup,
    ...byGap.map((rule) => cell(rule[measure])),
  ]);
  return formatTable(['largest group', ...gaps], rows);
}

export function register(program: Command): void {
  program
    .command('occupancy')
    .description('show how full the hall can get, by gap and largest group')
    .argument('<event>', 'an event file')
    .option('--gaps <list>', "such as 0,1,2; default: 0 to 3 and the event's", wholeNumbers(LIMITS.runSeats))
    .option(
      '--max-group <people>',
      "the last line of the table; default: the event's",
      wholeNumber(1, LIMITS.groupSize),
    )
    .option('--json', 'print the table as JSON')
    .action(async (path: string, { json, ...options }: OccupancyOptions & { json?: boolean }) => {
      const event = await readEventFile(path, warn);
      const table = occupancy(event.definition, options);
      if (json) return printJson(table);
      const source = event.demand.kind === 'none' ? 'a general mix' : "the event's mean demand";
      console.log(`Highest: people in ${counted(table.seats, 'seat')}, if any groups could be had\n`);
      console.log(tableOf(table, 'highest'));
      console.log(
        `\nGreedy: filled run by run from ${source} (groups by size: ${table.demand.join(', ')})\n`,
      );
      console.log(tableOf(table, 'greedy'));
    });
}
