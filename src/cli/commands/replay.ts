import { readFile } from 'node:fs/promises';
import { type Command, Option } from 'commander';
import { markGroups } from '../../drawing/marks';
import { POLICY_NAMES, type PolicyName } from '../../event/schema';
import { readEventFile } from '../../files/event-file';
import { replay, salesOf } from '../../files/replay';
import { readSalesLog } from '../../files/sales-log';
import { printHall } from '../hall-view';
import { formatTable, warn, withProgress } from '../terminal';

export function register(program: Command): void {
  program
    .command('replay')
    .description('play a log of past requests through a policy')
    .argument('<event>', 'an event file')
    .argument('<log>', 'a sales log')
    .addOption(new Option('--policy <name>', "in place of the event's").choices(POLICY_NAMES))
    .option('--json', 'print one decision per line')
    .action(async (eventPath: string, logPath: string, flags: { policy?: PolicyName; json?: boolean }) => {
      const read = await readEventFile(eventPath, warn);
      const event = { ...read, policy: flags.policy ?? read.policy };
      const { requests } = await readSalesLog(await readFile(logPath));
      const decisions = await withProgress((report) => replay(event, requests, report));
      if (flags.json) return console.log(decisions.map((decision) => JSON.stringify(decision)).join('\n'));
      const rows = decisions.map(({ requestId, size, outcome, reason }) => [
        requestId,
        size,
        reason ?? outcome,
      ]);
      console.log(formatTable(['request', 'size', 'outcome'], rows));
      const groups = [...salesOf(requests).values()].at(-1)!.flatMap((index) => {
        const { seats, size } = decisions[index];
        return seats ? [{ first: event.hall.indexOf(seats[0])!, size }] : [];
      });
      printHall(event.hall, markGroups(event.hall, groups));
    });
}
