import { openAsBlob } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { type Command, Option } from 'commander';
import { EVENT_SORTS, type EventQuery } from '../../api/operations/events';
import type { Client, EventSummary } from '../../client';
import { FullhouseError, messageOf } from '../../errors';
import { statusSchema } from '../../sale/schema';
import {
  awaitPlan,
  awaitPlans,
  type EditFlags,
  type WaitFlags,
  withEditFlags,
  withWaitFlags,
} from '../flags/event';
import { eventDetails, eventTable, sentReport } from '../views/event';
import { wholeNumber } from '../flags/number';
import { type RelabelFlags, renamingOf, withRelabelFlags } from '../flags/relabel';
import { ask, type RemoteFlags, withClient, withRemoteFlags } from '../remote';
import { printableCsv, printableJsonStream, warn } from '../terminal';

const CONTROLS = {
  pause: 'stop taking requests for now',
  resume: 'take requests again',
  close: 'end the sale',
};

interface CopyFlags extends WaitFlags {
  id?: string;
  name?: string;
  opens?: string;
  presale?: string;
  closes?: string;
  zone?: string;
  keepBlocks?: boolean;
}

const oneRow = (summary: EventSummary): string => eventTable([summary]);

/** An export may be larger than memory, so its bytes pass through unread, in both directions. */
async function openArchive(path: string): Promise<Blob> {
  try {
    // A pipe has no size, and can be read only once.
    return (await stat(path)).isFile() ? await openAsBlob(path) : new Blob([await readFile(path)]);
  } catch (error) {
    throw new FullhouseError('invalid', `Cannot read ${path} as an export: ${messageOf(error)}`);
  }
}

async function printExport(client: Client, event: string): Promise<void> {
  const bytes = await client.exportStream({ event });
  await pipeline(bytes, printableJsonStream, process.stdout, { end: false }).catch(() => {
    throw new FullhouseError('unavailable', 'The export was cut short. Run the command again.');
  });
  console.log();
}

function registerList(events: Command): void {
  withRemoteFlags(events.command('list', { isDefault: true }).description('list the events, newest first'))
    .option('--search <words>', 'only those with these words in their name or id')
    .addOption(new Option('--status <status>', 'only those with this status').choices(statusSchema.options))
    .option('--from <time>', 'the earliest performance')
    .option('--to <time>', 'the latest performance; a date includes that day')
    .addOption(new Option('--sort <by>', 'what to sort by; default: created').choices(EVENT_SORTS))
    .addOption(
      new Option('--order <order>', 'default: desc when sorted by created, and otherwise asc').choices([
        'asc',
        'desc',
      ]),
    )
    .option('--limit <count>', 'list this many on a page', wholeNumber(1, 1000))
    .option('--cursor <next>', 'go on from where the page before ended')
    .action((flags: RemoteFlags & EventQuery) => {
      const { url, key, json, ...query } = flags;
      const isFiltered = [query.search, query.status, query.from, query.to].some(Boolean);
      return ask(
        flags,
        (client) => client.listEvents(query),
        ({ events, next, total }) => {
          if (isFiltered && events.length === 0) return 'No event matches.';
          return (
            eventTable(events) + (next ? `\n\n${total} in all. For the next page, add --cursor ${next}` : '')
          );
        },
      );
    });
}

function registerCopy(events: Command): void {
  withWaitFlags(events.command('copy <event> [performances...]'))
    .description('copy an event, without its bookings, to each of these dates or times')
    .option('--id <id>', "the id of a single copy (default: the original's, with the date and time)")
    .option('--name <name>', "the copies' name (default: the original's)")
    .option(
      '--opens <time>',
      'one time at which they all go on sale (default: moved along with each performance)',
    )
    .option(
      '--presale <time>',
      "when their presales open (default: as long before the sale as the original's)",
    )
    .option('--closes <time>', 'when their sales close (default: moved along with each performance)')
    .option('--zone <zone>', "the copies' time zone (default: the original's)")
    .option('--keep-blocks', 'block the seats that are blocked now, and keep the allocations')
    .action((event: string, performances: string[], flags: CopyFlags) => {
      const { id, name, opens, presale, closes, zone, keepBlocks } = flags;
      if (id === undefined ? performances.length === 0 : performances.length > 1)
        throw new FullhouseError('invalid', 'Give the dates to copy to, or --id and at most one date.');
      const sale = (opens ?? presale ?? closes ?? zone) ? { opens, presale, closes, zone } : undefined;
      const times = performances.length > 0 ? performances : [undefined];
      const copies = times.map((performance) => ({ performance, id, name, sale }));
      const copy = async (client: Client): Promise<{ events: EventSummary[] }> => {
        const made = await client.copyEvent({ event, copies, keepBlocks });
        return { events: await awaitPlans(client, made.events, flags) };
      };
      return ask(flags, copy, (answer) => eventTable(answer.events));
    });
}

export function register(program: Command): void {
  const events = program.command('events').description("list and manage a server's events");
  const command = (usage: string, description: string): Command =>
    events.command(usage).description(description);
  const add = (usage: string, description: string): Command => withRemoteFlags(command(usage, description));

  registerList(events);
  add('show <event>', "show an event's times and its revision").action((event: string, flags: RemoteFlags) =>
    ask(flags, (client) => client.getEvent({ event }), eventDetails),
  );
  add('definition <event>', 'print an event as an event file').action((event: string, flags: RemoteFlags) =>
    ask({ ...flags, json: true }, (client) => client.getDefinition({ event }), String),
  );
  for (const name of ['pause', 'resume', 'close'] as const) {
    add(`${name} <event>`, CONTROLS[name]).action((event: string, flags: RemoteFlags) =>
      ask(flags, (client) => client[name]({ event }), oneRow),
    );
  }
  add(
    'call-off <event>',
    'close an event, end its holds and waiting list, and keep its bookings for refunds',
  ).action((event: string, flags: RemoteFlags) => ask(flags, (client) => client.callOff({ event }), oneRow));
  withWaitFlags(command('reopen <event>', 'take requests again after close')).action(
    (event: string, flags: WaitFlags) =>
      ask(flags, (client) => awaitPlan(client, client.reopen({ event }), flags), oneRow),
  );
  registerCopy(events);
  withRelabelFlags(
    withEditFlags(command('relabel <event>', 'rename sections, rows, seats or categories')),
  ).action(async (event: string, flags: EditFlags & RelabelFlags) => {
    const asked = { event, ifRevision: flags.ifRevision, ...(await renamingOf(flags)) };
    await ask(flags, (client) => awaitPlan(client, client.relabel(asked), flags), sentReport);
  });
  add('delete <event>', 'delete an event that is closed or has no bookings').action(
    (event: string, flags: RemoteFlags) =>
      ask(
        flags,
        (client) => client.deleteEvent({ event }),
        ({ deleted, undelivered }) => {
          if (undelivered)
            warn(`A webhook had not got the last ${undelivered} of its changes, and now never will.`);
          return deleted ? `Deleted ${event}.` : `There was no event ${event}.`;
        },
      ),
  );
  add('bookings <event>', "print an event's bookings as CSV")
    .option('--local-times', "give times in the event's zone, and not in UTC")
    .action((event: string, flags: RemoteFlags & { localTimes?: boolean }) =>
      ask(
        flags,
        (client) => client.bookingsCsv({ event, localTimes: flags.localTimes }),
        (csv) => void process.stdout.write(printableCsv(csv)),
      ),
    );
  add('export <event>', 'print a whole event with its history, as JSON').action(
    (event: string, flags: RemoteFlags) => withClient(flags, (client) => printExport(client, event)),
  );
  add('import <event> <file>', 'create an event from an export').action(
    async (event: string, path: string, flags: RemoteFlags) => {
      const archive = await openArchive(path);
      await ask(flags, (client) => client.importEvent({ event, archive }), oneRow);
    },
  );
}
