import { type Command, Option } from 'commander';
import type { Client, SentEvent } from '../../client';
import { readEventFile } from '../../files/event-file';
import { awaitPlan, type EditFlags, withEditFlags } from '../flags/event';
import { sentReport } from '../views/event';
import { ask } from '../remote';
import { warn } from '../terminal';

export function register(program: Command): void {
  withEditFlags(program.command('send').description('create or change an event on a server'))
    .argument('<event>', 'an event file')
    .addOption(new Option('--create-only', 'refuse if the event exists').conflicts('ifRevision'))
    .action(async (path: string, flags: EditFlags & { createOnly?: boolean }) => {
      // Only the server can judge the times, since a stored event may keep some that a new event could not have.
      const { definition } = await readEventFile(path, warn, { window: {} });
      const sent = {
        event: definition.id,
        definition,
        createOnly: flags.createOnly,
        ifRevision: flags.ifRevision,
      };
      const send = async (client: Client): Promise<SentEvent> => {
        const answer = await awaitPlan(client, client.putEvent(sent), flags);
        for (const { message } of answer.warnings ?? []) warn(message);
        return answer;
      };
      await ask(flags, send, sentReport);
    });
}
