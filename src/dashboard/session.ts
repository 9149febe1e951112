import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { OperationName } from '../api/routes';
import type { Client } from '../client';

export interface Session {
  client: Client;
  isConnected: boolean;
  /** Only decides what is shown; the server checks every call. */
  may(operation: OperationName): boolean;
  mayOverride: boolean;
}

export const SessionContext = createContext<Session>(undefined!);

export function useSession(): Session {
  return useContext(SessionContext);
}
