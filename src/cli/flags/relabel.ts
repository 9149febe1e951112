import { type Command, InvalidArgumentError } from 'commander';
import { FullhouseError } from '../../errors';
import { type Rename, type Renaming, renamingSchema } from '../../event/renaming';
import { readFromDisk } from '../../files/disk';
import { parseDocument } from '../../files/document';
import { readText } from '../../files/text';
import { validate } from '../../common/validate';
import { warn } from '../terminal';

export interface RelabelFlags {
  section?: Rename[];
  row?: Rename[];
  seat?: (Rename & { row: string })[];
  category?: Rename[];
  in?: string;
  file?: string;
}

/** Reads OLD=NEW for every command that renames. The last = divides them, so an old name may hold one. */
export function addRename(text: string, earlier: Rename[] = []): Rename[] {
  const at = text.lastIndexOf('=');
  if (at < 0) throw new InvalidArgumentError('It should be OLD=NEW.');
  return [...earlier, { from: text.slice(0, at), to: text.slice(at + 1) }];
}

function addSeat(text: string, earlier: RelabelFlags['seat'] = []): RelabelFlags['seat'] {
  const [, row, rename] = /^([^=]*):(.*)$/.exec(text) ?? [];
  if (rename === undefined) throw new InvalidArgumentError('It should be ROW:OLD=NEW, such as A:13=12a.');
  return [...earlier, { row, ...addRename(rename)[0] }];
}

export function withRelabelFlags(command: Command): Command {
  return command
    .option('--section <old=new>', 'rename a section; each of these four may be repeated', addRename)
    .option('--row <old=new>', 'rename a row', addRename)
    .option('--seat <row:old=new>', 'rename a seat', addSeat)
    .option('--category <old=new>', 'rename a price category', addRename)
    .option('--in <section>', 'the section of --row and --seat, by its old name')
    .option('--file <path>', 'YAML or JSON with lists of sections, rows, seats and categories to rename');
}

async function readRenaming(path: string): Promise<Renaming> {
  return readFromDisk(path, async (bytes) =>
    validate(renamingSchema, await parseDocument(await readText(bytes, {}, warn)), 'the file'),
  );
}

export async function renamingOf(flags: RelabelFlags): Promise<Renaming> {
  const { section = [], row = [], seat = [], category = [], file } = flags;
  if (!file && [section, row, seat, category].every(({ length }) => length === 0))
    throw new FullhouseError(
      'invalid',
      'Say what to rename: --section, --row, --seat, --category or --file.',
    );
  const { sections = [], rows = [], seats = [], categories = [] } = file ? await readRenaming(file) : {};
  return {
    sections: [...sections, ...section],
    rows: [...rows, ...row.map((rename) => ({ ...rename, section: flags.in }))],
    seats: [
      ...seats,
      ...seat.map(({ row, from, to }) => ({
        from: { section: flags.in ?? '', row, seat: from },
        to: { seat: to },
      })),
    ],
    categories: [...categories, ...category],
  };
}
