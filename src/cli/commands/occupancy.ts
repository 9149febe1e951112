import type { Command } from 'commander';
import { readEventFile } from '../../files/event-file';
import { counted } from '../../files/messages';
import { type Occupancy, occupancy, type OccupancyOptions } from '../../library/planner';
import { LIMITS } from '../../limits';
import { groupBy } from '../../common/lists';
import { decimal, wholeNumber, wholeNumbers } from '../flags/number';
import { formatTable, printJson, warn } from '../terminal';

const MOST_METRES = 100;

const cellOf = (people: number, seats: number): string =>
  `${people} ${((100 * people) / (seats || 1)).toFixed(1).padStart(6)}%`;

function tableOf({ seats, rules }: Occupancy, measure: 'highest' | 'greedy'): string {
  const gaps = new Set(rules.map(({ gap }) => `gap ${gap}`));
  const rows = [...groupBy(rules, ({ maxGroup }) => maxGroup)].map(([maxGroup, byGap]) => [
    maxGroup,
    ...byGap.map((rule) => cellOf(rule[measure], seats)),
  ]);
  return formatTable(['largest group', ...gaps], rows);
}

function describeDistance({ seats }: Occupancy, distance: NonNullable<Occupancy['distance']>): string {
  const { metres, highest, fromDemand } = distance;
  const both = [highest, fromDemand];
  const filled = (label: string, way: 'planned' | 'everyOtherRow'): (string | number)[] => [
    `${metres} m, ${label}`,
    ...both.flatMap((each) => [cellOf(each[way].people, seats), each[way].bound]),
  ];
  const rows = [
    ['no distance', ...both.flatMap(({ without }) => [cellOf(without, seats), ''])],
    filled('planned', 'planned'),
    filled('every other row', 'everyOtherRow'),
  ];
  const { without, planned, everyOtherRow } = fromDemand;
  return [
    formatTable(['rule', 'any groups', 'at most', 'that demand', 'at most'], rows),
    `With that demand, ${metres} m costs ${Math.max(0, without - planned.people)} of ${without} people.` +
      ` Planning for it seats ${planned.people - everyOtherRow.people} more than closing every other row.`,
  ].join('\n\n');
}

export function register(program: Command): void {
  program
    .command('occupancy')
    .description('show how full the hall can get, by gap, largest group and distance')
    .argument('<event>', 'an event file')
    .option('--gaps <list>', "such as 0,1,2; default: 0 to 3 and the event's", wholeNumbers(LIMITS.runSeats))
    .option(
      '--max-group <people>',
      "the last line of the table; default: the event's",
      wholeNumber(1, LIMITS.groupSize),
    )
    .option(
      '--metres <distance>',
      "a distance to weigh, such as 1.5; default: the event's",
      decimal(MOST_METRES),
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
      if (table.distance)
        console.log(
          `\nDistance: kept across rows and aisles too\n\n${describeDistance(table, table.distance)}`,
        );
    });
}
