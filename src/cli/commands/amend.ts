import type { Command } from 'commander';
import type { Decision } from '../../client';
import {
  describeDecision,
  partySize,
  type RequestFlags,
  SEATING_FIELDS,
  send,
  withRequestFlags,
} from '../requests';

function describePreview(decision: Decision): string {
  return `This is a preview, and nothing was changed.\n${describeDecision(decision)}`;
}

export function register(program: Command): void {
  const amend = program.command('amend').description('give back seats, add some or move a party');
  withRequestFlags(amend, ['requestId', ...SEATING_FIELDS, 'customer', 'block'])
    .argument('<booking>', "the booking's id")
    .option(
      '--size <number>',
      'how many people it is to have; or give all their seats with --seats',
      partySize,
    )
    .option('--preview', 'show the seats that it would get, and change nothing')
    .action((event: string, bookingId: string, flags: RequestFlags & { preview?: boolean }) =>
      send(
        event,
        flags,
        (client, request) => client.amend({ ...request, bookingId }),
        flags.preview ? describePreview : describeDecision,
      ),
    );
}
