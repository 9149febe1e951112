import { setFlagsFromString } from 'node:v8';

/** For a process whose solves are short. By default V8 optimises much of the solver at once, which costs more than they do. */
export function optimiseSolverLate(): void {
  setFlagsFromString('--wasm-tiering-budget=200000000');
}
