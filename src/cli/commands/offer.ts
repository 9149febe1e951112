import type { Command } from 'commander';
import type { OutputOf } from '../../api/operations';
import type { Client } from '../../client';
import type { SeatLabel } from '../../venue/schema';
import { partySize, type RequestFlags, send, withRequestFlags } from '../requests';
import { inRows } from '../seat-names';
import { formatTable, oneLine } from '../terminal';

function describe(seats: SeatLabel[], { areas = [] }: OutputOf<'offer'>, size: number): string {
  const standing = areas
    .filter(({ isOnOffer }) => isOnOffer)
    .map(({ name, free }) => oneLine(`Standing in ${name}: ${free} free.`));
  if (seats.length === 0) return standing.join('\n') || `No place is on offer to a party of ${size}.`;
  const rows = formatTable(
    ['section', 'row', 'may start at seat'],
    inRows(seats).map((row) => [row[0].section, row[0].row, row.map(({ seat }) => seat).join(' ')]),
  );
  return [rows, ...standing].join('\n');
}

export function register(program: Command): void {
  const offer = program.command('offer').description('show where a party may sit, without booking');
  withRequestFlags(offer, ['category', 'section', 'area', 'allocation', 'wheelchairs'])
    .argument('<size>', 'how many people', partySize)
    .option('--booking-id <id>', 'for a move: the seats of this booking count as free')
    .action((event: string, size: number, flags: RequestFlags) => {
      let hall: SeatLabel[] = [];
      const call = async (client: Client, request: { event: string }): Promise<OutputOf<'offer'>> => {
        if (!flags.json) hall = (await client.getHall({ event })).runs.flat();
        return client.offer({ ...request, size });
      };
      return send(event, flags, call, (offered) =>
        describe(
          hall.filter((_, seat) => offered.starts[seat] === 'o'),
          offered,
          size,
        ),
      );
    });
}
