// The page about the command line, from the commands themselves.
import { readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { Command, Help } from 'commander';
import { code, sentence, table } from './fields.mjs';

const require = createRequire(import.meta.url);
const FOLDER = '../../dist/src/cli/commands/';
const OF_EVERY_CALL = ['--url', '--key', '--json'];
const help = new Help();

function sectionsOn(command) {
  if (command.commands.length > 0) return command.commands.flatMap(sectionsOn);
  const usage = help.commandUsage(command).replace(' [options]', '');
  const isCall = command.options.some(({ long }) => long === '--url');
  const options = command.options.filter(
    ({ hidden, long }) => !hidden && !(isCall && OF_EVERY_CALL.includes(long)),
  );
  const rows = [
    ...command.registeredArguments
      .filter(({ description }) => description)
      .map((each) => [code(each.name()), sentence(help.argumentDescription(each))]),
    ...options.map((option) => [code(option.flags), sentence(help.optionDescription(option))]),
  ];
  return [
    `## ${usage.replace(/ [<[].*/, '')}`,
    sentence(command.description()),
    code(usage),
    ...(rows.length > 0 ? [table(['Argument', 'Meaning'], rows)] : []),
  ];
}

export function commandsPage() {
  const program = new Command('fullhouse');
  const files = readdirSync(new URL(FOLDER, import.meta.url)).filter((file) => file.endsWith('.js'));
  for (const file of files.sort()) require(FOLDER + file).register(program);
  return [
    '# Commands',
    'Every command that calls a server also takes `--url` (or `FULLHOUSE_URL`), `--key` (or `FULLHOUSE_KEY`), and `--json`, which prints the answer as the server gave it.',
    ...sectionsOn(program),
  ];
}
