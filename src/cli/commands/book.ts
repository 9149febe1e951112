import type { Command } from 'commander';
import {
  BOOKING_FIELDS,
  describeDecision,
  partySize,
  type RequestFlags,
  send,
  withRequestFlags,
} from '../requests';

export function register(program: Command): void {
  withRequestFlags(program.command('book').description('ask a server for seats'), BOOKING_FIELDS)
    .argument('<size>', 'how many people', partySize)
    .action((event: string, size: number, flags: RequestFlags) =>
      send(event, flags, (client, request) => client.book({ ...request, size }), describeDecision),
    );
}
