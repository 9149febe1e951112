/** What every table needs to know of an event: `values[size - 1]` is the worth of a group. */
export interface Terms {
  readonly gap: number;
  readonly values: readonly number[];
}

/** What one person is typically worth, so that tolerances stated in people hold for any values. */
export function personValue({ values }: Terms): number {
  return values.reduce((total, value, index) => total + value / (index + 1), 0) / values.length || 1;
}

/** The mean room that a request takes, its gap included. */
export function meanWidth(mix: readonly number[], gap: number): number {
  return mix.reduce((total, chance, index) => total + chance * (index + 1 + gap), 0);
}
