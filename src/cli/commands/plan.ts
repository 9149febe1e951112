import { type Command, InvalidArgumentError, Option } from 'commander';
import { markGroups } from '../../drawing/marks';
import { drawSvg, drawSvgApart } from '../../drawing/svg';
import type { SaleEvent } from '../../event/event';
import { OBJECTIVES } from '../../event/schema';
import { formatCsv } from '../../files/csv-writer';
import { writeToDisk } from '../../files/disk';
import { readEventFile } from '../../files/event-file';
import { MOST_SEED } from '../../library/options';
import {
  DEFAULT_PATTERNS_LISTED,
  DEFAULT_TIME_LIMIT_SECONDS,
  MOST_PATTERNS_LISTED,
  patterns,
  type Plan,
  plan,
  type PlanOptions,
} from '../../library/planner';
import { LIMITS } from '../../limits';
import { CUT_STYLES, METHODS } from '../../planning/problem';
import type { Slot } from '../../venue/slot';
import { printHall } from '../views/hall';
import { decimal, wholeNumber, wholeNumbers } from '../flags/number';
import { describePatterns, describePlan } from '../views/plan';
import { printJson, warn, withProgress } from '../terminal';

interface Flags extends Omit<PlanOptions, 'timeLimitSeconds' | 'onProgress'> {
  timeLimit?: number;
  patterns?: number;
  out?: string;
  json?: boolean;
}

const LARGE = 1e9;

function outPath(path: string): string {
  if (/\.(svg|csv)$/i.test(path)) return path;
  throw new InvalidArgumentError('It should end in .svg or .csv.');
}

function slotsOf({ hall }: SaleEvent, { runs }: Plan): Slot[] {
  return runs.flatMap(({ groups, offsets }, run) =>
    groups.map((size, index) => ({ first: hall.runStart[run] + offsets[index], size })),
  );
}

/** A line for every seat; those of one slot share its number. */
function seatList({ hall }: SaleEvent, slots: Slot[]): string {
  const slotOf = new Int32Array(hall.seats.length);
  slots.forEach(({ first, size }, index) => slotOf.fill(index + 1, first, first + size));
  const rows = hall.seats.map(({ section, row, seat, category }, index) => {
    const slot = slotOf[index] || undefined;
    return [section, row, seat, category, slot, slot && slots[slot - 1].size];
  });
  return formatCsv(['section', 'row', 'seat', 'category', 'group', 'size'], rows);
}

async function run(path: string, { timeLimit, patterns: list, out, json, ...options }: Flags): Promise<void> {
  const event = await readEventFile(path, warn);
  const { definition, hall, distance } = event;
  if (list !== undefined) {
    const lengths = patterns(definition, { list });
    return json ? printJson(lengths) : console.log(describePatterns(lengths));
  }
  if (event.demand.kind === 'none')
    warn('the event has no demand, so it is planned for a general mix of groups.');
  const result = await withProgress((report) =>
    plan(definition, {
      ...options,
      timeLimitSeconds: timeLimit,
      onProgress: (part) => report('planning', part),
    }),
  );
  const slots = slotsOf(event, result);
  const marking = markGroups(hall, slots, distance && event.spacing);
  if (out) {
    const title = definition.name ?? definition.id;
    const picture = (): string =>
      distance ? drawSvgApart(hall, marking, title, slots, distance) : drawSvg(hall, marking, title);
    await writeToDisk(out, /svg$/i.test(out) ? picture() : seatList(event, slots));
  }
  if (json) return printJson(result);
  printHall(hall, marking);
  console.log(`\n${describePlan(event, result)}`);
}

export function register(program: Command): void {
  program
    .command('plan')
    .description('find the best slots to set aside for the demand, and where they go')
    .argument('<event>', 'an event file')
    .addOption(
      new Option('--objective <name>', "what to plan for, in place of the event's objective").choices(
        OBJECTIVES,
      ),
    )
    .option(
      '--supply <slots>',
      'judge these slots by size instead, such as 1,1,1,2',
      wholeNumbers(LIMITS.seats),
    )
    .addOption(
      new Option(
        '--method <name>',
        'exact proves the best plan, and greedy is quicker; default: exact',
      ).choices(METHODS),
    )
    .addOption(
      new Option(
        '--cuts <style>',
        'whether the solver adds one cut for all scenarios, or one for each; default: multiple',
      ).choices(CUT_STYLES),
    )
    .option(
      '--scenarios <count>',
      'how many outcomes are drawn from the forecast; more are slower and more exact; default: 1000',
      wholeNumber(1, LIMITS.scenarios),
    )
    .option(
      '--seed <number>',
      'the seed for drawing outcomes, and for the search under a distance; default: 1',
      wholeNumber(0, MOST_SEED),
    )
    .option(
      '--time-limit <seconds>',
      `stop after this long, and give the best plan so far; default: ${DEFAULT_TIME_LIMIT_SECONDS}`,
      decimal(LARGE),
    )
    .option(
      '--max-steps <count>',
      'stop after this many steps, which gives the same plan on every machine',
      wholeNumber(0, LARGE),
    )
    .option('--tolerance <value>', 'stop once no plan can be better by more than this', decimal(LARGE))
    .addOption(
      new Option('--patterns [listed]', 'count and list the full and the largest ways to fill a run instead')
        .preset(String(DEFAULT_PATTERNS_LISTED))
        .argParser(wholeNumber(0, MOST_PATTERNS_LISTED))
        .conflicts(['objective', 'supply', 'method', 'out']),
    )
    .option('--out <file>', 'also write the seat plan, as .svg or .csv', outPath)
    .option('--json', 'print the result as JSON')
    .action(run);
}
