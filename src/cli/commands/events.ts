import { readFile } from 'node:fs/promises';
import type { Command } from 'commander';
import { FullhouseError, messageOf } from '../../errors';
import type { Archive } from '../../sale/archive';
import { ask, eventTable, type RemoteFlags, withRemoteFlags } from '../remote';

const CONTROLS = {
  pause: 'stop taking requests for now',
  resume: 'take requests again',
  close: 'stop taking requests for good',
};

async function readArchive(path: string): Promise<Archive> {
  try {
    return JSON.parse(await readFile(path, 'utf8'));
  } catch (error) {
    throw new FullhouseError('invalid', `Cannot read ${path} as an export: ${messageOf(error)}`);
  }
}

export function register(program: Command): void {
  const events = program.command('events').description("list and manage a server's events");
  const add = (usage: string, description: string): Command =>
    withRemoteFlags(events.command(usage, { isDefault: usage === 'list' }).description(description));

  add('list', 'list them, newest first').action((flags: RemoteFlags) =>
    ask(
      flags,
      (client) => client.listEvents(),
      (answer) => eventTable(answer.events),
    ),
  );
  for (const name of ['pause', 'resume', 'close'] as const) {
    add(`${name} <event>`, CONTROLS[name]).action((event: string, flags: RemoteFlags) =>
      ask(
        flags,
        (client) => client[name]({ event }),
        (summary) => eventTable([summary]),
      ),
    );
  }
  add('delete <event>', 'delete one that is closed or has no bookings').action(
    (event: string, flags: RemoteFlags) =>
      ask(
        flags,
        (client) => client.deleteEvent({ event }),
        ({ deleted }) => (deleted ? `Deleted ${event}.` : `There was no event ${event}.`),
      ),
  );
  add('bookings <event>', 'print its bookings as CSV').action((event: string, flags: RemoteFlags) =>
    ask(
      flags,
      (client) => client.bookingsCsv({ event }),
      (csv) => csv.replaceAll('\r\n', '\n').trimEnd(),
    ),
  );
  add('export <event>', 'print it whole, with its history').action((event: string, flags: RemoteFlags) =>
    ask({ ...flags, json: true }, (client) => client.exportEvent({ event }), String),
  );
  add('import <event> <file>', 'create it from an export').action(
    async (event: string, path: string, flags: RemoteFlags) => {
      const archive = await readArchive(path);
      await ask(
        flags,
        (client) => client.importEvent({ event, archive }),
        (summary) => eventTable([summary]),
      );
    },
  );
}
