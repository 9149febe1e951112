export interface ServerSettings {
  host: string;
  port: number;
  /** Origins of other sites whose pages may call the API. */
  origins: string[];
  adminKey?: string;
  maxEvents: number;
  maxConnections: number;
  maxInFlight: number;
  /** How many replicas must have a write before it is answered. */
  replicas: number;
  keepAliveSeconds: number;
  /** Whether webhooks may have loopback and private addresses. */
  privateWebhooks: boolean;
}

export const DEFAULT_SETTINGS: ServerSettings = {
  host: '127.0.0.1',
  port: 3000,
  origins: [],
  maxEvents: 10_000,
  maxConnections: 10_000,
  maxInFlight: 10_000,
  replicas: 0,
  // A proxy that outwaits the server may send a request down a connection as it closes. Most wait 60 to 600 s.
  keepAliveSeconds: 620,
  privateWebhooks: false,
};
