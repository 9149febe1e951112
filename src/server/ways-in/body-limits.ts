import { type OperationName, type Route, ROUTES } from '../../api/routes';
import { FullhouseError } from '../../errors';
import { MAX_FILE_BYTES } from '../../files/seat-map-options';

const MEGABYTE = 2 ** 20;
export const ORDINARY_BYTES = MEGABYTE;
/** Room to name every seat of a stadium. Socket.IO closes a socket that sends more. */
export const MESSAGE_BYTES = 8 * MEGABYTE;
const HALL_BYTES = 32 * MEGABYTE;
const NAMING_SEATS: readonly OperationName[] = ['block', 'unblock', 'relabel'];

/** The most JSON that a call may hold. An import over HTTP is read as a stream, and has no such limit. */
export function mostJsonBytes(name: OperationName): number {
  const { body }: Route = ROUTES[name];
  return body === 'definition' || NAMING_SEATS.includes(name) ? HALL_BYTES : ORDINARY_BYTES;
}

export function mostBodyBytes(name: OperationName): number {
  const { body }: Route = ROUTES[name];
  return body === 'file' ? MAX_FILE_BYTES : mostJsonBytes(name);
}

export function tooLarge(what: string, mostBytes: number): FullhouseError {
  return new FullhouseError('limit', `The ${what} is larger than the limit of ${mostBytes / MEGABYTE} MB.`);
}
