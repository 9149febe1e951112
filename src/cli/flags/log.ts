import { type Command, Option } from 'commander';
import { DATE_ORDERS, type DateOrder } from '../../files/dates';
import { readFromDisk } from '../../files/disk';
import { LOG_COLUMNS, type LoggedRequest, readSalesLog } from '../../files/sales/log';
import { collect, type SheetFlags, withSheetFlags } from './sheet';
import { warn } from '../terminal';

export interface LogFlags extends SheetFlags {
  zone?: string;
  dates?: DateOrder;
  cancelled?: string[];
}

/** Adds the flags of a command that reads a sales log. */
export function withLogFlags(command: Command, defaultZone: string): Command {
  return withSheetFlags(command, LOG_COLUMNS)
    .option('--cancelled <status>', 'also leave out lines with this status (repeatable)', collect)
    .option('--zone <name>', `of times that give no offset (default: ${defaultZone})`)
    .addOption(new Option('--dates <order>', 'how to read 03/04/2027').choices(DATE_ORDERS));
}

export function readLogFile(path: string, flags: LogFlags): Promise<LoggedRequest[]> {
  return readFromDisk(path, (bytes) => readSalesLog(bytes, flags, warn));
}
