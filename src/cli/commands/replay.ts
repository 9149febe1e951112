import { type Command, Option } from 'commander';
import { markGroups } from '../../drawing/marks';
import type { SaleEvent } from '../../event/event';
import { POLICY_NAMES, type PolicyName } from '../../event/schema';
import { readEventFile } from '../../files/event-file';
import { counted } from '../../files/messages';
import { type LoggedRequest, salesOf } from '../../files/sales/log';
import { FIRST_COME_RULE } from '../../policy/explain';
import { requestsFor } from '../../files/sales/requests';
import { hindsight, replay } from '../../simulation/replay';
import { optimiseSolverLate } from '../../library/solver-flags';
import { sumOf } from '../../common/lists';
import type { Decision } from '../../sale/schema';
import { describeSeat } from '../../venue/hall';
import { printHall } from '../views/hall';
import { type LogFlags, readLogFile, withLogFlags } from '../flags/log';
import { formatTable, oneLine, warn, withProgress } from '../terminal';

interface Flags extends LogFlags {
  policy?: PolicyName;
  json?: boolean;
}

const MOST_DECISIONS_SHOWN = 200;
const LINES_PER_WRITE = 5000;

function detailOf({ seats, reason, slotSize }: Decision): string {
  if (!seats) return reason!;
  const last = seats.length > 1 ? ` to ${seats.at(-1)!.seat}` : '';
  return `${describeSeat(seats[0])}${last}${slotSize ? ` (planned for ${slotSize})` : ''}`;
}

/** Shows the last sale: its decisions, and the hall as they filled it. */
function printLastSale({ hall }: SaleEvent, requests: LoggedRequest[], all: Decision[]): void {
  const sales = [...salesOf(requests)];
  const [name, indexes] = sales.at(-1)!;
  const decisions = indexes.map((index) => all[index]);
  if (sales.length > 1) console.log(`The last of ${counted(sales.length, 'sale')}: ${oneLine(name)}\n`);
  const shown = decisions.slice(-MOST_DECISIONS_SHOWN);
  if (shown.length < decisions.length)
    console.log(`The last ${shown.length} decisions; --json prints them all.`);
  const rows = shown.map((each) => [each.requestId, each.size, each.outcome, detailOf(each)]);
  console.log(`${formatTable(['request', 'size', 'outcome', 'seats or reason'], rows)}\n`);
  const groups = decisions.flatMap(({ seats, size }) =>
    seats ? [{ first: hall.indexOf(seats[0])!, size }] : [],
  );
  printHall(hall, markGroups(hall, groups));
}

async function printComparison(
  event: SaleEvent,
  requests: LoggedRequest[],
  decisions: Decision[],
): Promise<void> {
  const sales = [...salesOf(requests).values()];
  const played = new Map([[event.policy, decisions]]);
  const { bound, isExact } = await withProgress(async (report) => {
    if (!played.has('first-come')) {
      played.set('first-come', await replay({ ...event, policy: 'first-come' }, requests, sales, report));
    }
    return hindsight(event, requests, sales, report);
  });
  const hasValues = event.values.some((value, index) => value !== index + 1);
  const worth = (value: number): (string | number)[] => [
    Number(value.toFixed(2)),
    bound > 0 ? `${((100 * value) / bound).toFixed(1)}%` : '',
  ];
  const rows = [...played].map(([policy, each]) => {
    const seated = each.filter(({ seats }) => seats);
    const people = hasValues ? [sumOf(seated, ({ size }) => size)] : [];
    const value = sumOf(seated, ({ size }) => event.values[size - 1]);
    const keptOut = each.filter(({ reason }) => reason === 'reserved').length;
    return [policy, seated.length, each.length - seated.length, ...people, ...worth(value), keptOut];
  });
  const measures = hasValues ? ['people', 'value'] : ['people'];
  const best = [
    isExact ? 'optimum' : 'optimum, at most',
    '',
    '',
    ...(hasValues ? [''] : []),
    ...worth(bound),
    '',
  ];
  const header = ['', 'groups seated', 'refused', ...measures, 'of optimum', 'refused though fitting'];
  console.log(`\n${FIRST_COME_RULE}\n\n${formatTable(header, [...rows, best])}`);
  if (bound === 0)
    console.log('No order of the log could be seated in this event, so there is nothing to compare.');
}

export function register(program: Command): void {
  const command = program
    .command('replay')
    .description('play a sales log through a policy, beside first come and the optimum')
    .argument('<event>', 'an event file')
    .argument('<log>', 'a sales log: CSV or xlsx with a line per order, or per ticket with an order id')
    .addOption(new Option('--policy <name>', "in place of the event's").choices(POLICY_NAMES))
    .option('--json', "print one decision per line, in the log's order");
  withLogFlags(command, "the event's").action(async (eventPath: string, logPath: string, flags: Flags) => {
    optimiseSolverLate();
    const read = await readEventFile(eventPath, warn);
    const event = { ...read, policy: flags.policy ?? read.policy };
    const log = await readLogFile(logPath, { zone: event.definition.sale?.zone, ...flags });
    const sales = [...salesOf(log).values()];
    const requests = requestsFor(event, log, sales, warn);
    const decisions = await withProgress((report) => replay(event, requests, sales, report));
    if (!flags.json) {
      printLastSale(event, requests, decisions);
      return printComparison(event, requests, decisions);
    }
    for (let from = 0; from < decisions.length; from += LINES_PER_WRITE) {
      console.log(
        decisions
          .slice(from, from + LINES_PER_WRITE)
          .map((each) => JSON.stringify(each))
          .join('\n'),
      );
    }
  });
}
