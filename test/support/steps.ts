import { atOnce, type Steps } from '../../src/common/steps';

/** A plain function from one that works in steps. */
export const allAtOnce =
  <Given extends unknown[], Result>(inSteps: (...given: Given) => Steps<Result>) =>
  (...given: Given): Result =>
    atOnce(inSteps(...given));
