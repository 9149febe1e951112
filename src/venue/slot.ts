/** Room set aside for one group. */
export interface Slot {
  first: number;
  size: number;
}
