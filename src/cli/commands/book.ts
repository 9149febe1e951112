import type { Command } from 'commander';
import { describeDecision, partySize, type RequestFlags, send, withRequestFlags } from '../requests';

export function register(program: Command): void {
  withRequestFlags(program.command('book').description('ask a server for seats'), [
    'requestId',
    'holdSeconds',
    'seats',
    'near',
    'category',
    'section',
    'area',
    'allocation',
    'wheelchairs',
    'split',
    'customer',
    'reference',
    'buyer',
    'house',
    'override',
  ])
    .argument('<size>', 'how many people', partySize)
    .action((event: string, size: number, flags: RequestFlags) =>
      send(event, flags, (client, request) => client.book({ ...request, size }), describeDecision),
    );
}
