/** A Benders cut: a linear function of the supply that is never below the value that the supply seats. */
export interface Cut {
  constant: number;
  /** By size. */
  slopes: number[];
}
