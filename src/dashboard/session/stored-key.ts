import { recall, remember } from './storage';

/** The key of a sign-in link, given the link or just its fragment. */
export function keyInLink(link: string): string | undefined {
  const found = /#key=(.+)$/.exec(link)?.[1];
  return found && new URLSearchParams(`key=${found.replace(/[+&]/g, encodeURIComponent)}`).get('key')!;
}

/** Moves a key out of the address, so that it is not bookmarked, shared or read off the screen. */
export function takeKeyFromAddress(): string | undefined {
  const key = keyInLink(location.hash);
  if (key) history.replaceState(null, '', location.pathname);
  return key;
}

/** A tab cannot reach another's key, so each compares this with what it was when the tab signed in. */
const lastSignOut = (): string | undefined => recall('localStorage', 'last-sign-out');

/** Whether any tab of this browser has signed out since this one signed in. */
export function wasSignedOut(): boolean {
  const hasOwnKey = recall('sessionStorage', 'key') !== undefined;
  return hasOwnKey
    ? recall('sessionStorage', 'last-sign-out') !== lastSignOut()
    : !recall('localStorage', 'key');
}

export function storedKey(): string | undefined {
  return recall('sessionStorage', 'key') ?? recall('localStorage', 'key');
}

export function storeKey(key: string, outlivesTab: boolean): void {
  remember('sessionStorage', 'key', key);
  remember('sessionStorage', 'last-sign-out', lastSignOut());
  if (outlivesTab) remember('localStorage', 'key', key);
}

export function forgetKey(key: string): void {
  for (const shelf of ['sessionStorage', 'localStorage'] as const)
    if (recall(shelf, 'key') === key) remember(shelf, 'key');
}

export function forgetOwnKey(): void {
  remember('sessionStorage', 'key');
}

export function signOutEveryTab(): void {
  remember('localStorage', 'key');
  remember('localStorage', 'last-sign-out', String(Date.now()));
}
