const ITEM = 'fullhouse.key';

/** The key of a sign-in link, given the link or just its fragment. */
export function keyInLink(link: string): string | undefined {
  const found = /#key=(.+)$/.exec(link)?.[1];
  return found && new URLSearchParams(`key=${found.replaceAll('+', '%2B')}`).get('key')!;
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
  return sessionStorage.getItem(ITEM) ?? localStorage.getItem(ITEM) ?? undefined;
}

export function storeKey(key: string, outlivesTab: boolean): void {
  (outlivesTab ? localStorage : sessionStorage).setItem(ITEM, key);
}

export function forgetKey(key: string): void {
  for (const storage of [sessionStorage, localStorage])
    if (storage.getItem(ITEM) === key) storage.removeItem(ITEM);
}
