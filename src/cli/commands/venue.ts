import { basename } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { markCategories } from '../../drawing/marks';
import { drawSvg } from '../../drawing/svg';
import { FullhouseError } from '../../errors';
import type { Rename } from '../../event/renaming';
import { readFromDisk, writeToDisk } from '../../files/disk';
import { isEventFile, readEventFile } from '../../files/event-file';
import { counted } from '../../files/messages';
import { readSeatMap, type SeatMap } from '../../files/seat-map';
import { MANIFEST_COLUMNS } from '../../files/column-meanings';
import { type SeatMapOptions, seatMapOptionsSchema } from '../../files/seat-map-options';
import { bestOf, groupBy, sumOf } from '../../common/lists';
import { validate } from '../../common/validate';
import { buildHall, describeSeat, type Hall } from '../../venue/hall';
import type { Venue } from '../../venue/schema';
import { printHall } from '../views/hall';
import { addRename } from '../flags/relabel';
import { collect, type SheetFlags, withSheetFlags } from '../flags/sheet';
import { formatTable, oneLine, printJson, warn } from '../terminal';

interface Flags extends SheetFlags {
  json?: boolean;
  svg?: string;
  break?: string[];
  join?: string[];
  renameCategory?: Rename[];
  omitSection?: string[];
  omitRow?: string[];
  omitCategory?: string[];
  everyOtherRow?: boolean;
  focal?: object;
  standing?: string[] | false;
}

const MOST_SECTIONS_SHOWN = 30;

/** Splits "section:row:seat" from the right, so that the first parts may be left out. */
function parts(text: string, names: string[]): Record<string, string> {
  const pieces = text.split(':');
  const given = names.slice(-pieces.length);
  const [first, ...rest] = [pieces.splice(0, pieces.length - given.length + 1).join(':'), ...pieces];
  return Object.fromEntries(
    [first, ...rest].map((piece, n) => [given[n], piece]).filter(([, piece]) => piece),
  );
}

function parseFocal(text: string): object {
  const [, x, y] = /^(-?[\d.]+), ?(-?[\d.]+)$/.exec(text) ?? [];
  if (x !== undefined) return { x: Number(x), y: Number(y) };
  if (text.includes(':')) return parts(text, ['section', 'row', 'seat']);
  throw new InvalidArgumentError('It should be a seat such as F:12, or a point such as 10.5,0.');
}

/** A name alone is a section's. */
const parseJoin = (text: string): object => parts(text.includes(':') ? text : `${text}:`, ['section', 'row']);

function optionsOf(flags: Flags): SeatMapOptions {
  const {
    json,
    svg,
    break: breaks,
    join,
    renameCategory,
    omitSection,
    omitRow,
    omitCategory,
    everyOtherRow,
    standing,
    ...named
  } = flags;
  const rows = omitRow?.map((row) => (row.includes(':') ? parts(row, ['section', 'row']) : row));
  const omit = { sections: omitSection, rows, categories: omitCategory, everyOtherRow };
  const options = {
    ...named,
    ...(standing !== undefined && { standing: standing || [] }),
    ...(breaks && { breaks: breaks.map((text) => parts(text, ['section', 'row', 'after'])) }),
    ...(join && { joins: join.map(parseJoin) }),
    ...(renameCategory && {
      renameCategories: Object.fromEntries(renameCategory.map(({ from, to }) => [from, to])),
    }),
    ...(Object.values(omit).some(Boolean) && { omit }),
  };
  return validate(seatMapOptionsSchema, options, 'options');
}

async function readVenue(path: string, options: SeatMapOptions): Promise<SeatMap> {
  const map = await readFromDisk(path, async (bytes) =>
    isEventFile(bytes) ? undefined : readSeatMap(bytes, options),
  );
  if (map) return map;
  if (Object.keys(options).length > 0) {
    throw new FullhouseError(
      'invalid',
      `${path} is an event file, so its options go under venue in that file`,
    );
  }
  const guesses: string[] = [];
  const { definition } = await readEventFile(path, (guess) => guesses.push(guess));
  return { venue: definition.venue, format: 'event', guesses, notForSale: 0 };
}

/** The venue with its rows spelt out as runs. */
function listedVenue({ rows, grid, tables, areas, positions, focal }: Venue, { rowRuns }: Hall): object {
  const runs = rowRuns.length > 0 ? rowRuns : undefined;
  return { runs, tables, areas, positions: (rows ?? grid) ? 'grid' : positions, focal };
}

function describeSize({ rowRuns, rowSeats, seats, tables, areas }: Hall): string {
  const places = sumOf(areas, ({ capacity }) => capacity);
  const parts = [
    rowSeats > 0 && `${counted(rowSeats, 'seat')} in ${counted(rowRuns.length, 'run')}`,
    tables.length > 0 && `${counted(seats.length - rowSeats, 'seat')} at ${counted(tables.length, 'table')}`,
    areas.length > 0 && `${counted(places, 'standing place')} in ${counted(areas.length, 'area')}`,
  ];
  return new Intl.ListFormat('en-GB').format(parts.filter((part) => part !== false));
}

function describeRows({ rowRuns, rowSeats, seats, distance, size }: Hall): string {
  if (rowSeats === 0) return '';
  const longest = bestOf(rowRuns, ({ length }) => length).length;
  const best = seats[distance.indexOf(distance.reduce((a, b) => Math.min(a, b)))];
  const run = size > rowSeats ? 'longest run' : 'longest';
  return `; the ${run} has ${longest}. The best is ${oneLine(describeSeat(best))}`;
}

function printSummary(hall: Hall, format: string): void {
  const sections = [...groupBy(hall.runs, ([{ section }]) => section)];
  console.log(`\nRead this ${format} as ${describeSize(hall)}${describeRows(hall)}.`);
  if (sections.length < 2) return;
  const rows = sections.slice(0, MOST_SECTIONS_SHOWN).map(([section, runs]) => {
    return [new Set(runs.map(([{ row }]) => row)).size, runs.length, runs.flat().length, section];
  });
  console.log(`\n${formatTable(['rows', 'runs', 'seats', 'section'], rows)}`);
  if (rows.length < sections.length)
    console.log(`and ${counted(sections.length - rows.length, 'more section')}`);
}

export function register(program: Command): void {
  const { numbering, front, tablesAs } = seatMapOptionsSchema.shape;
  const command = program
    .command('venue')
    .description('read a seat map and show what was understood')
    .argument(
      '<file>',
      'a pretix plan, seats.io chart or report, CSV or xlsx list or drawing, grid or event file',
    )
    .option('--json', 'print the runs of seats, the tables and the standing areas as JSON')
    .option('--svg <file>', 'also draw the hall into this file');
  withSheetFlags(command, MANIFEST_COLUMNS)
    .addOption(
      new Option(
        '--numbering <kind>',
        'how neighbouring seats are numbered, where the file has no positions',
      ).choices(numbering.unwrap().options),
    )
    .addOption(new Option('--front <side>', "the stage's side in the file").choices(front.unwrap().options))
    .option('--break <[[section:]row:]seat>', 'add an aisle after this seat (repeatable)', collect)
    .option(
      '--join <section[:row]>',
      'in these rows seats 1 and 2 are neighbours, as in 4 2 1 3; a lone : means every row (repeatable)',
      collect,
    )
    .addOption(new Option('--tables-as <kind>', 'how the tables are sold').choices(tablesAs.unwrap().options))
    .option('--sofa-seats <n>', 'how many people a sofa holds that is listed as one seat', Number)
    .option('--standing <name>', 'this section, row or category is a standing area (repeatable)', collect)
    .option('--no-standing', 'nothing is a standing area, whatever its name')
    .option('--start-blocked', 'block the seats that the file marks as not for sale')
    .option('--rename-category <old=new>', 'give a category another name (repeatable)', addRename)
    .option('--omit-section <name>', 'leave out this section (repeatable)', collect)
    .option('--omit-row <[section:]row>', 'leave out this row (repeatable)', collect)
    .option('--omit-category <name>', 'leave out this category (repeatable)', collect)
    .option('--every-other-row', 'keep the first, third, fifth row of each section')
    .option('--focal <[section:]row:seat|x,y>', 'the best seat, or the point it is nearest', parseFocal)
    .action(async (path: string, flags: Flags) => {
      const { venue, format, guesses } = await readVenue(path, optionsOf(flags));
      const hall = buildHall(venue);
      if (flags.svg) await writeToDisk(flags.svg, drawSvg(hall, markCategories(hall), basename(path)));
      if (flags.json) printJson(listedVenue(venue, hall));
      else {
        printHall(hall, markCategories(hall));
        printSummary(hall, format);
      }
      for (const guess of guesses) warn(guess);
    });
}
