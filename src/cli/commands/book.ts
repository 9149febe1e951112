import type { Command } from 'commander';
import type { Client, Decision, FullhouseError } from '../../client';
import { isPassing } from '../../errors';
import { LIMITS } from '../../limits';
import { explainDecision } from '../../policy/explain';
import { describeSeat } from '../../venue/hall';
import { ask, type RemoteFlags, withRemoteFlags } from '../remote';
import { warn, wholeNumber } from '../terminal';

function describe(decision: Decision): string {
  const { outcome, bookingId, expiresAt, seats = [] } = decision;
  const booking = bookingId ? [`Booking ${bookingId}${expiresAt ? `, held until ${expiresAt}` : ''}:`] : [];
  const why = explainDecision(decision);
  return [`${outcome}: ${why}`, ...booking, ...seats.map((seat) => `  ${describeSeat(seat)}`)].join('\n');
}

export function register(program: Command): void {
  withRemoteFlags(program.command('book').description('ask a server for seats'))
    .argument('<event>', "the event's id")
    .argument('<size>', 'how many people', wholeNumber(1, LIMITS.seats))
    .option('--request-id <id>', 'the same id always gets the same answer; default: a new one')
    .option('--hold-seconds <number>', 'make a hold instead of a firm booking', wholeNumber(1, 1e9))
    .option('--category <name>', 'a price category')
    .option(
      '--wheelchairs <number>',
      'how many of them need a wheelchair place',
      wholeNumber(0, LIMITS.groupSize),
    )
    .option('--reference <text>', 'a name or an order number')
    .option('--override', 'skip the policy; needs an admin key')
    .action((event: string, size: number, { url, key, json, ...request }: RemoteFlags) => {
      const book = (client: Client): Promise<Decision> =>
        client.book({ event, size, ...request }).catch((error: FullhouseError) => {
          if (isPassing(error))
            warn(`to learn the outcome, run this again with --request-id ${error.requestId}`);
          throw error;
        });
      return ask({ url, key, json }, book, describe);
    });
}
