// A failure, as it is thrown and as it is sent.
import { FullhouseError } from '../errors';
import type { Failure } from './models';

export function failureOf({ code, message, field }: FullhouseError): Failure {
  return { error: { code, message, field } };
}

export function errorOf({ error }: Failure): FullhouseError {
  return new FullhouseError(error.code, error.message, error.field);
}
