// Jest's `expect` takes longer than most steps of a sale, so it is called only to show a difference.

/** `rule` says what should hold. */
export function must(holds: unknown, rule: string): asserts holds {
  if (!holds) throw new Error(`Broken rule: ${rule}`);
}

export function same(actual: unknown, expected: unknown, what: string) {
  if (JSON.stringify(actual) !== JSON.stringify(expected))
    expect({ [what]: actual }).toEqual({ [what]: expected });
}
