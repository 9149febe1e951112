import type { SaleEvent } from '../../event/event';
import type { Policy } from '../../policy/policy';
import type { Seating } from '../../venue/seating';
import type { Allocations } from '../state/allocations';

/** A hall as it stands. A `Sale` is one, and so is the hall that first come would have filled. */
export interface HallState {
  readonly event: SaleEvent;
  readonly seating: Seating;
  /** With none, whatever fits is seated. */
  readonly policy?: Pick<Policy, 'decide'> & Partial<Pick<Policy, 'offerTo' | 'tables' | 'areas'>>;
  readonly allocations?: Allocations;
}
