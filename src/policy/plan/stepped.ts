import { type GroupRules, personValue } from '../group-rules';

/** Worths that are whole multiples of `step`, so that they pack small. */
export interface Stepped {
  worth: Float32Array;
  step: number;
}

/** `stepInPeople` is a power of two. So is the step itself, which makes its multiples exact. */
export function stepped<Worths extends { worth: Float32Array }>(
  worths: Worths,
  stepInPeople: number,
  rules: GroupRules,
): Worths & Stepped {
  const step = stepInPeople * 2 ** Math.floor(Math.log2(personValue(rules)));
  return { ...worths, worth: worths.worth.map((worth) => Math.round(worth / step) * step), step };
}
