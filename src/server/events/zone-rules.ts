// Node carries its own rules for time zones, which are as old as its release. The system's are updated with the
// system, so where they are newer and disagree, a local time has probably been read wrongly.
import { execFile } from 'node:child_process';
import { access, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { DateTime } from 'luxon';
import { parseTime, readTime } from '../../event/window';

const ZONE_FOLDER = process.env.TZDIR || '/usr/share/zoneinfo';
const DATE_TIMEOUT_MS = 1000;

/** Such as 2026b. Linux has it at the top of one file, and macOS in another. */
async function systemVersion(): Promise<string | undefined> {
  const read = (name: string): Promise<string> => readFile(join(ZONE_FOLDER, name), 'latin1').catch(() => '');
  const text = (await read('tzdata.zi')) || (await read('+VERSION'));
  return /^(?:# version )?(\d{4}[a-z]+)/.exec(text)?.[1];
}

/** Such as -07:00. Nothing where the system lacks the zone, for which `date` would quietly answer in UTC. */
async function systemOffset(time: DateTime): Promise<string | undefined> {
  const seconds = String(time.toUnixInteger());
  const instant = process.platform === 'darwin' ? ['-r', seconds] : ['-d', `@${seconds}`];
  const zoneFile = join(ZONE_FOLDER, time.zone.name);
  try {
    await access(zoneFile);
    const options = { env: { PATH: process.env.PATH, TZ: `:${zoneFile}` }, timeout: DATE_TIMEOUT_MS };
    const { stdout } = await promisify(execFile)('date', [...instant, '+%z'], options);
    return /^([+-]\d\d)(\d\d)$/.exec(stdout.trim())?.slice(1).join(':');
  } catch {
    return undefined;
  }
}

/** Warns of each time without an offset that the system's newer rules would read otherwise. */
export async function staleRuleWarnings(
  times: [field: string, text: string][],
  eventZone: string | undefined,
): Promise<string[]> {
  const localTimes = times.filter(([field, text]) => readTime(text, field).offset === undefined);
  if (localTimes.length === 0) return [];
  const [ours = '', theirs = ''] = [process.versions.tz, await systemVersion()];
  if (theirs <= ours) return [];

  const warnings: string[] = [];
  for (const [field, text] of localTimes) {
    const time = parseTime(text, eventZone, field);
    const offset = time.zone.type === 'iana' ? await systemOffset(time) : undefined;
    if (offset === undefined || offset === time.toFormat('ZZ')) continue;
    warnings.push(
      `${field}: ${text} was read at ${time.toFormat('ZZ')} by Node's zone rules (${ours}), but this system's ` +
        `newer rules (${theirs}) put ${time.zone.name} at ${offset} then. Write the time with its offset, ` +
        `as in ${time.toFormat("yyyy-MM-dd'T'HH:mm")}${offset}.`,
    );
  }
  return warnings;
}
