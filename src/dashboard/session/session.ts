import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { OperationName } from '../../api/routes';
import type { Client } from '../../client';

export interface Session {
  client: Client;
  keyId: string;
  isConnected: boolean;
  /** Only decides what is shown; the server checks every call. */
  may(operation: OperationName): boolean;
  /** May override the policy and make house sales. */
  isStaff: boolean;
  maySellFrom(allocation: string): boolean;
  /** Tells the user how a step ended, even after its dialog or page has gone. */
  announce(text: string): void;
}

export const SessionContext = createContext<Session>(undefined!);

export function useSession(): Session {
  return useContext(SessionContext);
}
