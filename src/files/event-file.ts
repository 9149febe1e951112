import { readFile } from 'node:fs/promises';
import { parse } from 'yaml';
import { compileEvent, type SaleEvent } from '../event/event';

/** Reads a JSON or YAML event. In the result's definition, `venue.file` has become `venue.runs`. */
export async function readEventFile(
  path: string,
  _warn: (message: string) => void = () => {},
): Promise<SaleEvent> {
  return compileEvent(parse(await readFile(path, 'utf8')));
}
