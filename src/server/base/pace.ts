// All long work in the process shares one slice of each turn of the event loop, however much of it there is.
// A booking needs several turns, so a slice for each piece of work would not be enough.

const SLICE_MS = 4;
/** After a step that could not be split, long work rests for as long as a booking takes, and a little more. */
const [LONG_STEP_MS, REST_MS] = [20, 30];

const waiting: (() => void)[] = [];
let sliceEndsMs = 0;
let isScheduled = false;

function scheduleSlice(): void {
  isScheduled = waiting.length > 0;
  if (!isScheduled) return;
  // The resumed work runs between these two.
  setImmediate(() => {
    sliceEndsMs = performance.now() + SLICE_MS;
    waiting.shift()!();
  });
  setImmediate(() => {
    if (performance.now() > sliceEndsMs + LONG_STEP_MS) setTimeout(scheduleSlice, REST_MS);
    else scheduleSlice();
  });
}

/** Resolves at once while the slice lasts, and else when it is the caller's turn. Await it before each step of long work. */
export async function giveWay(): Promise<void> {
  if (performance.now() < sliceEndsMs) return;
  await new Promise<void>((resume) => {
    waiting.push(resume);
    if (!isScheduled) scheduleSlice();
  });
}

/** Runs a generator to its result, giving way where it yields. This is how the core, which has no clock, is paced. */
export async function inSlices<Result>(work: Iterator<unknown, Result>): Promise<Result> {
  for (;;) {
    if (performance.now() >= sliceEndsMs) await giveWay();
    const step = work.next();
    if (step.done) return step.value;
  }
}
