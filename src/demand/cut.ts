/** A plane over supplies that is nowhere below the function it was taken from. */
export interface Cut {
  constant: number;
  /** By size. */
  slopes: number[];
}
