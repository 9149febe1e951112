import type { VNode } from 'preact';
import type { EventView } from '../../client';
import { lookOfSize } from '../words/available-size';
import { Badge } from '../parts/badge';
import { Card } from '../parts/card';
import { Meter } from '../parts/meter';
import { count } from '../words/words';

export function Sizes({ sizes }: Pick<EventView, 'sizes'>): VNode {
  const most = Math.max(1, ...sizes.flatMap((each) => [each.targetSupply, each.remainingSupply]));
  return (
    <Card title="By group size" class="sizes">
      <div class="scrolls">
        <table style={{ '--rows': sizes.length }}>
          <thead>
            <tr>
              <th>Size</th>
              <th colSpan={2}>Planned, unsold</th>
              <th class="number">Room for</th>
              <th>Now</th>
            </tr>
          </thead>
          <tbody>
            {sizes.map((forSize) => {
              const { size, targetSupply, remainingSupply, fitting } = forSize;
              return (
                <tr key={size}>
                  <th scope="row">{size}</th>
                  <td class="bar">
                    <Meter
                      whole={most}
                      tone="good"
                      solid={remainingSupply}
                      hollow={targetSupply - remainingSupply}
                    />
                  </td>
                  <td class="number">
                    <b>{count(remainingSupply)}</b> / {count(targetSupply)}
                  </td>
                  <td class="number">{count(fitting)}</td>
                  <td>
                    <Badge look={lookOfSize(forSize)} isPlain />
                  </td>
                </tr>
              );
            })}
          </tbody>
        </table>
        <details class="details">
          <summary>What these mean</summary>
          <p>
            <b>Planned, unsold:</b> the plan sets places aside for each size of group. “3 / 8” means that
            three of eight are still free.
          </p>
          <p>
            <b>Room for:</b> how many such groups the free seats could take, if nobody else came.
          </p>
          <p>
            <b>Kept back:</b> the size fits, but the room is worth more to groups that are still expected.
          </p>
        </details>
      </div>
    </Card>
  );
}
