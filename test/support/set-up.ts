import { optimiseSolverLate } from '../../src/library/solver-flags';

// Each test file loads the solver anew, and its solves are short.
optimiseSolverLate();
