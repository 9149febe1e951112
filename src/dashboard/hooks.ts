import { useCallback, useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { type FullhouseError, isPassing } from '../errors';

const RETRY_MS = 1000;

export const NO_ANSWER = 'No answer came, so this may or may not have gone through.';

export interface Query<Data> {
  data?: Data;
  error?: Error;
  /** The answer shown is to an earlier question, or there is none yet. */
  isLoading: boolean;
}

/**
 * Loads whenever `inputs` change, one call at a time, so that a fast sale cannot pile up calls or starve the answer.
 * A failure that passes is tried again, and keeps the last answer meanwhile.
 */
export function useQuery<Data>(load: () => Promise<Data>, inputs: unknown[], everyMs?: number): Query<Data> {
  const [answer, setAnswer] = useState<{ data?: Data; error?: Error; inputs?: unknown[] }>({});
  const running = useRef(Promise.resolve());
  useEffect(() => {
    let isWanted = true;
    const run = async (): Promise<void> => {
      if (!isWanted) return;
      let againMs = everyMs;
      try {
        setAnswer({ data: await load(), inputs });
      } catch (error) {
        if (isPassing(error)) againMs = RETRY_MS;
        setAnswer(({ data }) => ({
          data: isPassing(error) ? data : undefined,
          error: error as Error,
          inputs,
        }));
      }
      if (againMs) setTimeout(enqueue, againMs);
    };
    const enqueue = (): void => void (running.current = running.current.then(run));
    enqueue();
    return () => void (isWanted = false);
  }, inputs);
  const isAnswered = answer.inputs?.every((input, index) => input === inputs[index]);
  return { data: answer.data, error: answer.error, isLoading: !isAnswered };
}

interface Action {
  /** Does nothing while earlier work runs, so a double click acts once. */
  run(work: () => Promise<unknown>): void;
  isBusy: boolean;
  error?: Error;
  dismiss(): void;
}

export function useAction(): Action {
  const [state, setState] = useState<Pick<Action, 'isBusy' | 'error'>>({ isBusy: false });
  const isRunning = useRef(false);
  function run(work: () => Promise<unknown>): void {
    if (isRunning.current) return;
    isRunning.current = true;
    setState({ isBusy: true });
    const finish = (error?: Error): void => {
      isRunning.current = false;
      setState({ isBusy: false, error });
    };
    // Why no answer came is for the banner to say, which goes when the cause does.
    const fail = (error: FullhouseError): void =>
      finish(error.code === 'unavailable' ? new Error(NO_ANSWER) : error);
    work().then(() => finish(), fail);
  }
  return { ...state, run, dismiss: () => setState({ isBusy: isRunning.current }) };
}

/** For a removal: the thing is gone already if an earlier press got no answer, or if someone else was first. */
export function unlessGone(error: FullhouseError): void {
  if (error.code !== 'not-found') throw error;
}

/** Follows `value`, but changes at most once in `ms`. */
export function useThrottled<Value>(value: Value, ms: number): Value {
  const [shown, setShown] = useState(value);
  const changedMs = useRef(-Infinity);
  useEffect(() => {
    if (value === shown) return;
    const timer = setTimeout(
      () => {
        changedMs.current = performance.now();
        setShown(value);
      },
      Math.max(0, changedMs.current + ms - performance.now()),
    );
    return () => clearTimeout(timer);
  }, [value, shown]);
  return shown;
}

/** Renders again every `ms`. */
export function useTick(ms: number): void {
  const [, setTicks] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => setTicks((ticks) => ticks + 1), ms);
    return () => clearInterval(timer);
  }, [ms]);
}

/** A function that stays the same between renders, and always calls the newest `listener`. */
export function useLatest<Input extends unknown[]>(
  listener: (...input: Input) => void,
): (...input: Input) => void {
  const latest = useRef(listener);
  latest.current = listener;
  return useCallback((...input) => latest.current(...input), []);
}

export function useWindowEvent<Name extends keyof WindowEventMap>(
  name: Name,
  listener: (event: WindowEventMap[Name]) => void,
): void {
  const listen = useLatest(listener);
  useLayoutEffect(() => {
    addEventListener(name, listen);
    return () => removeEventListener(name, listen);
  }, []);
}

export function useTitle(title: string): void {
  useEffect(() => void (document.title = `${title} · Fullhouse`), [title]);
}
