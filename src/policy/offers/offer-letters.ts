// The letters of an offer, as bytes. Free of dependencies, because the browser client loads it.
export const ON_OFFER = 'o'.charCodeAt(0);
export const NOT_ON_OFFER = '.'.charCodeAt(0);
