/** Remembers how to take back what is done to a ledger, from `start` until `stop`. */
export class UndoLog {
  private steps?: (() => void)[];

  start(): void {
    this.steps = [];
  }

  stop(): void {
    this.steps = undefined;
  }

  note(undo: () => void): void {
    this.steps?.push(undo);
  }

  /** With no value, deletes. */
  set<Key, Value>(map: Map<Key, Value>, key: Key, value: Value | undefined): void {
    if (this.steps) {
      const before = map.get(key);
      this.steps.push(() => this.set(map, key, before));
    }
    if (value === undefined) map.delete(key);
    else map.set(key, value);
  }

  takeBack(): void {
    const steps = this.steps ?? [];
    this.stop();
    for (const step of steps.reverse()) step();
  }
}
