type Shelf = 'sessionStorage' | 'localStorage';

/** A browser that is set to keep nothing throws at any use of storage; the page then just forgets on reload. */
function using<Result>(shelf: Shelf, use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(window[shelf]);
  } catch {
    return undefined;
  }
}

export function recall(shelf: Shelf, name: string): string | undefined {
  return using(shelf, (storage) => storage.getItem(`fullhouse.${name}`)) ?? undefined;
}

/** With no value, forgets it. */
export function remember(shelf: Shelf, name: string, value?: string): void {
  const item = `fullhouse.${name}`;
  using(shelf, (storage) => (value === undefined ? storage.removeItem(item) : storage.setItem(item, value)));
}

export function forgetAll(shelf: Shelf, prefix: string): void {
  using(shelf, (storage) => {
    for (const item of Object.keys(storage))
      if (item.startsWith(`fullhouse.${prefix}`)) storage.removeItem(item);
  });
}
