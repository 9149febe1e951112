import { recall, remember } from './storage';

/** The key of a sign-in link, given the link or just its fragment. */
export function keyInLink(link: string): string | undefined {
  const found = /#key=(.+)$/.exec(link)?.[1];
  return found && new URLSearchParams(`key=${found.replace(/[+&]/g, encodeURIComponent)}`).get('key')!;
}

/** Moves a key out of the address, so that it is not bookmarked, shared or read off the screen. */
export function takeKeyFromAddress(): string | undefined {
  const key = keyInLink(location.hash);
  if (!key) return undefined;
  history.replaceState(null, '', location.pathname);
  storeKey(key, false);
  return key;
}

export function storedKey(): string | undefined {
  return recall('sessionStorage', 'key') ?? recall('localStorage', 'key');
}

export function storeKey(key: string, outlivesTab: boolean): void {
  remember(outlivesTab ? 'localStorage' : 'sessionStorage', 'key', key);
}

/** On signing out, every key goes: else a reload would sign in again with an older one. */
export function forgetKeys(only?: string): void {
  for (const shelf of ['sessionStorage', 'localStorage'] as const)
    if (only === undefined || recall(shelf, 'key') === only) remember(shelf, 'key');
}
