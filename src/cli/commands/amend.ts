import type { Command } from 'commander';
import { describeDecision, partySize, type RequestFlags, send, withRequestFlags } from '../requests';

export function register(program: Command): void {
  const amend = program.command('amend').description('give back seats, add some or move a party');
  withRequestFlags(amend, [
    'requestId',
    'seats',
    'category',
    'section',
    'wheelchairs',
    'split',
    'customer',
    'house',
    'override',
  ])
    .argument('<booking>', "the booking's id")
    .option(
      '--size <number>',
      'how many people it is to have; or give all their seats with --seats',
      partySize,
    )
    .action((event: string, bookingId: string, flags: RequestFlags) =>
      send(event, flags, (client, request) => client.amend({ ...request, bookingId }), describeDecision),
    );
}
