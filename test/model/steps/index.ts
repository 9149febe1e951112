import type { Play, Step } from '../play';
import { amend, swap } from './amending';
import { block, releaseAllocation, unblock } from './blocking';
import * as booking from './booking';
import { cancel, confirm, extend, passTime, release } from './holds';
import { load } from './loading';
import { carryOn, editMap, editSettings, interrupt, relabel } from './managing';
import { leave, move, wait } from './waiting';

/** How often each is drawn. Those that need a new plan are rare, since a plan takes as long as a hundred steps. */
const WEIGHTS: [Step, number][] = [
  [booking.bookAnything, 60],
  [booking.bookAsMember, 6],
  [booking.bookWithToken, 12],
  [booking.holdBriefly, 5],
  [booking.askAvailability, 4],
  [booking.pickFromOffer, 8],
  [booking.pickInParts, 8],
  [booking.repeatRequest, 3],
  [amend, 60],
  [swap, 8],
  [confirm, 14],
  [extend, 4],
  [release, 8],
  [cancel, 50],
  [passTime, 10],
  [wait, 18],
  [leave, 4],
  [move, 5],
  [block, 7],
  [unblock, 7],
  [releaseAllocation, 1],
  [load, 8],
  [interrupt, 2],
  [carryOn, 16],
  [editSettings, 2],
  [editMap, 2],
  [relabel, 2],
];

export const STEPS = WEIGHTS.flatMap(([step, weight]) => Array<Step>(weight).fill(step));

/** After each step, the product and the model must agree on everything. */
export async function playSteps(play: Play, count: number, steps = STEPS) {
  for (let number = 1; number <= count; number++) {
    try {
      await play.dice.pick(steps)(play);
      await play.compare();
    } catch (error) {
      throw play.explain(error);
    }
  }
}
