import type { Command } from 'commander';
import type { DemandInput } from '../../event/schema';
import { parseClosing, parseMoment } from '../../event/window';
import { counted } from '../../files/messages';
import { type Forecast, forecast } from '../../files/sales/forecast';
import { LIMITS } from '../../limits';
import { bestOf, sumOf } from '../../common/lists';
import { type LogFlags, readLogFile, withLogFlags } from '../flags/log';
import { wholeNumber } from '../flags/number';
import { printJson, warn } from '../terminal';

interface Flags extends LogFlags {
  json?: boolean;
  seats?: number;
  maxGroup?: number;
  opens?: string;
  closes?: string;
}

const list = (numbers: number[]): string => `[${numbers.join(', ')}]`;

function sourceOf(sales: Forecast['sales']): string {
  const [orders, people] = [sumOf(sales, (sale) => sale.orders), sumOf(sales, (sale) => sale.people)];
  const [least, most] = [-1, 1].map((sign) => bestOf(sales, (sale) => sign * sale.orders).orders);
  const spread = most > least ? `, which had from ${least} to ${most} orders` : '';
  return `From ${counted(orders, 'order')} for ${counted(people, 'seat')} in ${counted(sales.length, 'sale')}${spread}.`;
}

function asYaml({ requests, expected, mix, curve }: DemandInput): string[] {
  const mixes = Array.isArray(mix![0]) ? (mix as number[][]) : undefined;
  return [
    'demand:',
    requests === undefined
      ? `  expected: ${expected} # orders in a sale`
      : `  requests: ${requests} # orders in a sale`,
    ...(mixes
      ? [
          '  mix: # of sizes 1, 2, …, in successive equal shares of the orders',
          ...mixes.map((each) => `    - ${list(each)}`),
        ]
      : [`  mix: ${list(mix as number[])} # of sizes 1, 2, …`]),
    ...(curve ? [`  curve: ${list(curve)} # over equal spans of the sale window`] : []),
  ];
}

function categoriesAsYaml(categories: Forecast['categories']): string[] {
  if (!categories) return [];
  return [
    "categories: # with their shares of the orders; the names must be the seat map's",
    ...categories.map(({ name, share }) => `  - { name: ${JSON.stringify(name)}, share: ${share} }`),
  ];
}

export function register(program: Command): void {
  const command = program
    .command('forecast')
    .description("turn past sales into an event's demand")
    .argument('<log>', 'a sales log: CSV or xlsx with a line per order, or per ticket with an order id')
    .option('--json', 'print JSON in place of YAML')
    .option(
      '--seats <count>',
      'what the hall could seat, to tell which sales sold out',
      wholeNumber(1, LIMITS.seats),
    )
    .option('--max-group <people>', 'leave out larger orders', wholeNumber(1, LIMITS.groupSize))
    .option('--opens <time>', "when the logged sales opened (default: each one's first order)")
    .option('--closes <time>', "when they closed (default: each one's last order)");
  withLogFlags(command, 'UTC').action(async (path: string, flags: Flags) => {
    const { opens, closes, zone = 'UTC', seats, maxGroup } = flags;
    const log = await readLogFile(path, flags);
    const window = {
      opensMs: opens === undefined ? undefined : parseMoment(opens, zone, '--opens'),
      closesMs: closes === undefined ? undefined : parseClosing(closes, zone, '--closes'),
    };
    const { demand, categories, sales } = forecast(log, { window, seats, maxGroup }, warn);
    if (flags.json) printJson({ demand, categories });
    else console.log([`# ${sourceOf(sales)}`, ...asYaml(demand), ...categoriesAsYaml(categories)].join('\n'));
  });
}
