import { render } from 'preact';
import type { Booking } from '../sale/schema';
import { Picker } from './parts/picker';
import styles from './picker.css';
import { Session } from './state/session';
import { localeOf } from './texts';
import { Wording, WordingContext } from './wording';

const DEFAULT_SIZE = 2;
/** Frameworks set these as properties where the element has them, so each property writes its attribute. */
const JSON_ATTRIBUTES = ['prices', 'texts'];

function readJson(element: HTMLElement, attribute: string): Record<string, never> {
  try {
    const value: unknown = JSON.parse(element.getAttribute(attribute) || '{}');
    if (value && typeof value === 'object') return value as Record<string, never>;
  } catch {
    // The same advice serves.
  }
  console.error(`<fullhouse-picker>: \`${attribute}\` should be a JSON object.`);
  return {};
}

function baseOf(url: string | null): URL | undefined {
  try {
    return url ? new URL(url.replace(/\/*$/, '/'), document.baseURI) : new URL('.', import.meta.url);
  } catch {
    return undefined;
  }
}

/** The class is made here, because a server that imports the picker has no `HTMLElement`. */
export function definePicker(): void {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(styles);

  class PickerElement extends HTMLElement {
    static formAssociated = true;
    static observedAttributes = ['event', 'token', 'url', 'size', 'lang', ...JSON_ATTRIBUTES];

    readonly #internals = this.attachInternals();
    readonly #root = this.attachShadow({ mode: 'open' });
    #session?: Session;
    /** The attributes that the session was started with. */
    #sessionKey?: string;
    #wording?: Wording;
    /** The hold that the page has been told of. */
    #announced?: Booking;
    #expiredSession?: Session;
    #isDisabled = false;
    #pageListeners?: AbortController;

    constructor() {
      super();
      this.#root.adoptedStyleSheets = [sheet];
    }

    get booking(): Booking | undefined {
      return this.#session?.state.hold;
    }

    get value(): string {
      return this.booking?.bookingId ?? '';
    }

    get prices(): object {
      return readJson(this, 'prices');
    }

    set prices(prices: object | string) {
      this.setAttribute('prices', typeof prices === 'string' ? prices : JSON.stringify(prices ?? {}));
    }

    get texts(): object {
      return readJson(this, 'texts');
    }

    set texts(texts: object | string) {
      this.setAttribute('texts', typeof texts === 'string' ? texts : JSON.stringify(texts ?? {}));
    }

    connectedCallback(): void {
      // What a page set before this script had loaded would hide the setters.
      for (const name of JSON_ATTRIBUTES.filter((each) => Object.hasOwn(this, each))) {
        const early: unknown = Reflect.get(this, name);
        Reflect.deleteProperty(this, name);
        Reflect.set(this, name, early);
      }
      // Back shows the page as it was left, when its hold may since have been paid for.
      const { signal } = (this.#pageListeners = new AbortController());
      addEventListener('pagehide', () => this.#stop(), { signal });
      addEventListener('pageshow', () => this.#refreshSoon(), { signal });
      this.#refreshSoon();
    }

    disconnectedCallback(): void {
      this.#pageListeners?.abort();
      this.#refreshSoon();
    }

    attributeChangedCallback(name: string, before: string | null, now: string | null): void {
      if (before === now) return;
      if (name === 'size' && !this.booking) this.#session?.changeParty({ size: this.#startingSize });
      this.#refreshSoon();
    }

    formDisabledCallback(isDisabled: boolean): void {
      this.#isDisabled = isDisabled;
      this.#refreshSoon();
    }

    get #startingSize(): number {
      const size = Number(this.getAttribute('size'));
      return Number.isInteger(size) && size >= 1 ? Math.min(size, 1000) : DEFAULT_SIZE;
    }

    /** Frameworks move elements and set attributes one by one, which should not cost a connection each. */
    #refreshSoon(): void {
      this.#wording = undefined;
      queueMicrotask(() => this.#refresh());
    }

    #refresh(): void {
      if (!this.isConnected) {
        this.#stop();
        return render(null, this.#root);
      }
      const [event, buyerToken, url] = ['event', 'token', 'url'].map((name) => this.getAttribute(name));
      const key = JSON.stringify([event, buyerToken, url]);
      if (key !== this.#sessionKey) {
        const size = this.#session?.state.party.size ?? this.#startingSize;
        const base = baseOf(url);
        this.#stop();
        this.#sessionKey = key;
        if (base && event && buyerToken)
          this.#session = new Session({ base, event, buyerToken }, size, () => this.#show());
      }
      this.#show();
    }

    #stop(): void {
      this.#session?.close();
      this.#session = this.#sessionKey = undefined;
      this.#internals.setFormValue(null);
    }

    #show(): void {
      const lang = this.closest('[lang]')?.getAttribute('lang') ?? undefined;
      const wording = (this.#wording ??= new Wording(this.texts, readJson(this, 'prices'), localeOf(lang)));
      const urlProblem = baseOf(this.getAttribute('url')) ? undefined : '`url` is not an address.';
      render(
        <WordingContext.Provider value={wording}>
          <Picker session={this.#session} isDisabled={this.#isDisabled} setUpProblem={urlProblem} />
        </WordingContext.Provider>,
        this.#root,
      );
      this.#fillInForm(wording);
      this.#announceHold();
      this.#announceExpiry();
    }

    #fillInForm({ say }: Wording): void {
      const isChanging = this.#session?.state.isChanging;
      const anchor = this.#root.querySelector<HTMLElement>('.best') ?? this.#root.querySelector('section')!;
      this.#internals.setFormValue(this.value || null);
      if (this.value && !isChanging) this.#internals.setValidity({});
      else
        this.#internals.setValidity(
          { valueMissing: true },
          say(isChanging ? 'holding' : 'required') || '…',
          anchor,
        );
    }

    /** A hold that replaces another is told as `release` and then `hold`. One that was paid for is not released. */
    #announceHold(): void {
      const state = this.#session?.state;
      const before = this.#announced;
      if (!state?.isKnown || before?.bookingId === state.hold?.bookingId) return;
      this.#announced = state.hold;
      const ended = state.ended?.bookingId === before?.bookingId ? state.ended : undefined;
      if (before && ended?.status !== 'confirmed')
        this.#tell('release', ended ?? { ...before, status: 'released' });
      if (state.hold) this.#tell('hold', state.hold);
    }

    /** A page that can fetch a new buyer token sets it then, and the picker carries on. */
    #announceExpiry(): void {
      const session = this.#session;
      if (session?.state.problem?.code !== 'unauthorized' || session === this.#expiredSession) return;
      this.#expiredSession = session;
      this.#tell('token-expired');
    }

    #tell(name: 'hold' | 'release' | 'token-expired', detail?: Booking): void {
      this.dispatchEvent(new CustomEvent(name, { detail, bubbles: true, composed: true }));
    }
  }

  customElements.define('fullhouse-picker', PickerElement);
}
