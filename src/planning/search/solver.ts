import loadHighs, { type Highs } from 'highs';
import type { StoppingRule } from '../problem';
import { Budget } from './budget';

/** What every search needs besides its problem. */
export interface Solver {
  highs: Highs;
  budget: Budget;
}

let loading: Promise<Highs> | undefined;

export async function startSolver(rule: StoppingRule): Promise<Solver> {
  return { highs: await (loading ??= loadHighs()), budget: new Budget(rule) };
}
