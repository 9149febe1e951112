// How long an HTTP call waits. `fetch` shows nothing until its answer starts, and an import may rightly take minutes,
// so a call that has to wait asks whether the server is alive, as a socket does with its pings.

/** Together these are as long as a call over the socket waits. */
const [PROBE_AFTER_MS, PROBE_MS] = [5000, 10_000];
const SILENCE_MS = PROBE_AFTER_MS + PROBE_MS;
/** For a connection that is lost while the server lives: this long, and the time to send the body at a slow rate. */
const [LONGEST_WAIT_MS, SLOW_BYTES_PER_MS] = [120_000, 10];
const LONGEST_TIMER_MS = 2 ** 31 - 1;

async function isAlive(probe: URL): Promise<boolean> {
  try {
    await (await fetch(probe, { signal: AbortSignal.timeout(PROBE_MS) })).text();
    return true;
  } catch (error) {
    // A server that is shutting down refuses new connections, and still answers the calls that it has.
    return (error as Error).name !== 'TimeoutError';
  }
}

/** Fails if the next piece is not there in time. A reader that is slow to ask for it is no fault. */
function withoutStalls(body: ReadableStream<Uint8Array>, call: AbortController): ReadableStream<Uint8Array> {
  const reader = body.getReader();
  return new ReadableStream({
    async pull(controller) {
      const timer = setTimeout(() => call.abort(), SILENCE_MS);
      const piece = await reader.read().finally(() => clearTimeout(timer));
      if (piece.done) controller.close();
      else controller.enqueue(piece.value);
    },
    cancel: (reason) => reader.cancel(reason),
  });
}

/** A `fetch` that fails, rather than waits for ever, where the server has frozen. `probe` is any quick address on it. */
export async function fetchInTime(address: URL, request: RequestInit, probe: URL): Promise<Response> {
  const call = new AbortController();
  const { size = 0, length = 0 } = (request.body ?? {}) as { size?: number; length?: number };
  const longestMs = Math.min(LONGEST_WAIT_MS + (size + length) / SLOW_BYTES_PER_MS, LONGEST_TIMER_MS);
  const deadline = setTimeout(() => call.abort(), longestMs);
  let isWaiting = true;
  let nextProbe = setTimeout(checkOnServer, PROBE_AFTER_MS);

  async function checkOnServer(): Promise<void> {
    const isAnswering = await isAlive(probe);
    if (!isWaiting) return;
    if (isAnswering) nextProbe = setTimeout(checkOnServer, PROBE_AFTER_MS);
    else call.abort();
  }

  try {
    const reply = await fetch(address, { ...request, signal: call.signal });
    return reply.body ? new Response(withoutStalls(reply.body, call), reply) : reply;
  } finally {
    isWaiting = false;
    clearTimeout(nextProbe);
    clearTimeout(deadline);
  }
}
