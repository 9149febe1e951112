import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { EventSummary } from '../../client';
import type { Allocation } from '../event/allocations';
import { Button } from '../parts/button';
import { Card } from '../parts/card';
import { Dialog } from '../parts/dialog';
import { useSession } from '../session/session';
import { count, counted, dateAndTime, listed } from '../words/words';

interface Props {
  event: EventSummary;
  allocations: Allocation[];
  /** The name of the one that the map marks. */
  shown?: string;
  onShow(name?: string): void;
}

export function Allocations({ event, allocations, shown, onShow }: Props): VNode {
  const { client, may, announce } = useSession();
  const [releasing, setReleasing] = useState<Allocation>();
  async function release({ name }: Allocation): Promise<void> {
    await client.unblock({ event: event.id, allocation: name });
    announce(`What was left of ${name} is on general sale.`);
  }
  return (
    <Card title="Allocations" class="short-list">
      <ul class="scrolls">
        {allocations.map((allocation) => {
          const { name, seats, free, until } = allocation;
          return (
            <li key={name}>
              <span>
                <b>{name}</b>
                <small>
                  {listed([
                    `${count(free)} of ${count(seats.length)} left`,
                    until && `Until ${dateAndTime(until, event.zone)}`,
                  ])}
                </small>
              </span>
              <div class="actions small">
                <Button
                  look="quiet"
                  label={`${name === shown ? 'Hide' : 'Show'} ${name} on the map`}
                  onClick={() => onShow(name === shown ? undefined : name)}
                >
                  {name === shown ? 'Hide' : 'Show'}
                </Button>
                {may('unblock') && (
                  <Button
                    look="quiet"
                    icon="unlock"
                    label={`Release ${name}`}
                    onClick={() => setReleasing(allocation)}
                  />
                )}
              </div>
            </li>
          );
        })}
      </ul>
      {releasing && (
        <Dialog
          title={`Release ${releasing.name}?`}
          verb="Release the seats"
          isFinal
          act={() => release(releasing)}
          onClose={() => setReleasing(undefined)}
        >
          <p>
            The allocation ends, with {counted(releasing.free, 'seat')} left. Those go to the waiting list and
            on general sale. Its bookings stay.
          </p>
        </Dialog>
      )}
    </Card>
  );
}
