import type { ComponentChildren, VNode } from 'preact';
import { Button } from '../../parts/button';
import { Notice } from '../../parts/notice';
import { describeSeats } from '../../words/seat-words';
import { listed, people } from '../../words/words';
import type { Mismatch } from '../selling/mismatch';
import { NOTHING_PICKED, type Wishing } from '../selling/wish';

type Props = Wishing & { mismatch?: Mismatch; children: ComponentChildren };

/** The seats that were picked on the map, or else `children`; and what stands in the way of asking for them. */
export function Picked({ floor, wish, change, canTake, mismatch, children }: Props): VNode {
  const { picked } = wish;
  const remedy = mismatch?.remedy;
  const isPicking = picked.length > 0 && (!mismatch || picked.every(canTake));
  return (
    <>
      {isPicking ? (
        <div class="offer" role="status">
          <div class="preview">
            <small>{listed(['Picked on the map', people(picked.length)])}</small>
            <b>{describeSeats(floor.labelsOf(picked), floor)}</b>
          </div>
          <Button
            look="quiet"
            icon="cross"
            label="Clear the picked seats"
            onClick={() => change(NOTHING_PICKED)}
          />
        </div>
      ) : (
        !mismatch && (
          <div class="offer" role="status">
            <div class="preview">{children}</div>
          </div>
        )
      )}
      {mismatch && (
        <Notice tone="warm" isAlert>
          {mismatch.text}
          {remedy && <Button onClick={() => change(remedy[1])}>{remedy[0]}</Button>}
        </Notice>
      )}
    </>
  );
}
