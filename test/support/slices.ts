import { atOnce, type Sliceable } from '../../src/common/slices';

/** A plain function from one that works in steps. */
export const allAtOnce =
  <Given extends unknown[], Result>(inSlices: (...given: Given) => Sliceable<Result>) =>
  (...given: Given): Result =>
    atOnce(inSlices(...given));
