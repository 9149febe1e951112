import type { ErrorCode } from '../errors';

export const HTTP_STATUS: Record<ErrorCode, number> = {
  invalid: 400,
  unauthorized: 401,
  forbidden: 403,
  'not-found': 404,
  conflict: 409,
  expired: 410,
  limit: 413,
  'newer-format': 422,
  'rate-limited': 429,
  internal: 500,
  busy: 503,
  unavailable: 503,
};
