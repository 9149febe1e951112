#!/usr/bin/env node
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Command } from 'commander';
import { FullhouseError, LaunchError } from '../errors';
import { PACKAGE } from '../package';
import { oneLine, printable } from './terminal';

/** Each file in `commands/` is named after the command that it registers. */
interface CommandModule {
  register(program: Command): void;
}

async function main(): Promise<void> {
  const program = new Command('fullhouse').description(PACKAGE.description).version(PACKAGE.version);
  const files = readdirSync(join(__dirname, 'commands')).filter((file) => file.endsWith('.js'));
  // Loading only the command that was asked for keeps start-up short.
  const asked = files.filter((file) => file === `${process.argv[2]}.js`);
  for (const file of asked.length > 0 ? asked : files) {
    ((await import(`./commands/${file}`)) as CommandModule).register(program);
  }
  await program.parseAsync();
}

// A reader such as `head` may leave before the output ends.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : 1));

main().catch((error: unknown) => {
  // Only the launcher's messages have several lines, and they hold no user's text.
  const shown = error instanceof LaunchError ? printable : oneLine;
  console.error(error instanceof FullhouseError ? `fullhouse: ${shown(error.message)}` : error);
  process.exit(1);
});
