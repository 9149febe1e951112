import { type Command, Option } from 'commander';
import { readEventFile } from '../../files/event-file';
import { awaitPlan, type EditFlags, withEditFlags } from '../event-flags';
import { sentReport } from '../event-view';
import { ask } from '../remote';
import { warn } from '../terminal';

export function register(program: Command): void {
  withEditFlags(program.command('send').description('create or change an event on a server'))
    .argument('<event>', 'an event file')
    .addOption(new Option('--create-only', 'refuse if the event exists').conflicts('ifRevision'))
    .action(async (path: string, flags: EditFlags & { createOnly?: boolean }) => {
      // Only the server can judge the window, since a stored event keeps one that a new event could not have.
      const { definition } = await readEventFile(path, warn, {});
      const sent = {
        event: definition.id,
        definition,
        createOnly: flags.createOnly,
        ifRevision: flags.ifRevision,
      };
      await ask(flags, (client) => awaitPlan(client, client.putEvent(sent), flags), sentReport);
    });
}
