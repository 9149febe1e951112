// The types of `fullhouse/picker`. The build copies this file beside the bundle.
import type { Booking } from '../src/client/index.js';

/** A text with `{placeholders}`, or one for each plural form of its `{count}`. */
export type Text = string | Partial<Record<Intl.LDMLPluralRule, string>>;

/** The English texts, by the names that `texts` takes. */
export const TEXTS: Readonly<Record<string, Text>>;

export interface PickerElement extends HTMLElement {
  /** The id of the hold, or an empty string. */
  readonly value: string;
  readonly booking: Booking | undefined;
  /** An object, or its JSON. */
  prices: Record<string, string | number> | string;
  texts: Record<string, Text> | string;
}

declare global {
  interface HTMLElementTagNameMap {
    'fullhouse-picker': PickerElement;
  }
  interface HTMLElementEventMap {
    hold: CustomEvent<Booking>;
    release: CustomEvent<Booking>;
    'token-expired': CustomEvent<null>;
  }
}
