import { useState } from 'preact/hooks';
import { useWindowEvent } from '../hooks';
import { forgetKept } from './kept';
import {
  forgetKey,
  forgetOwnKey,
  signOutEveryTab,
  storedKey,
  storeKey,
  takeKeyFromAddress,
  wasSignedOut,
} from './stored-key';

interface State {
  key?: string;
  isFromLink?: boolean;
  /** While a link's key is being tried: the session to go back to if it is refused. */
  before?: { key: string; address: string };
  /** The server did not know the key that was tried last. */
  wasRefused?: boolean;
}

export interface Access extends State {
  signIn(key: string): void;
  signOut(): void;
  onAccepted(): void;
  onRefused(): void;
}

/** A link's key replaces a stored one only once the server has accepted it. */
function stateByLink(current: string | undefined, address: string): State | undefined {
  const key = takeKeyFromAddress();
  if (!key) return undefined;
  if (current && current !== key) return { key, isFromLink: true, before: { key: current, address } };
  storeKey(key, false);
  return { key, isFromLink: true };
}

function leaveTab(): void {
  forgetKept();
  forgetOwnKey();
}

function firstState(): State {
  if (wasSignedOut()) leaveTab();
  const key = storedKey();
  return stateByLink(key, location.pathname) ?? { key };
}

/** Which key the tab uses, and the ways in which that changes. */
export function useAccess(): Access {
  const [state, setState] = useState(firstState);
  const { key, before } = state;
  function leave(): void {
    leaveTab();
    setState({});
  }
  // A link pasted into an open tab does not load the page again.
  useWindowEvent('hashchange', ({ oldURL }) => {
    const linked = stateByLink(before?.key ?? key, oldURL);
    if (linked) setState(linked);
  });
  useWindowEvent('storage', () => key && !before && wasSignedOut() && leave());

  return {
    ...state,
    signIn: (key) => setState({ key }),
    signOut() {
      signOutEveryTab();
      leave();
    },
    onAccepted() {
      if (!before) return;
      storeKey(key!, false);
      setState({ ...state, before: undefined });
    },
    onRefused() {
      forgetKey(key!);
      if (before) history.replaceState(null, '', before.address);
      setState({ key: before?.key, wasRefused: true });
    },
  };
}
