// Writes docs/reference/ from the built schemas and commands, or into the folder that is named.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { objectsPage, operationsPage } from './reference/api.mjs';
import { commandsPage } from './reference/commands.mjs';
import { eventFilePage } from './reference/event-file.mjs';

const NOTICE = '<!-- Written by `npm run docs`. To change it, edit the descriptions in the source. -->';
const PAGES = {
  commands: commandsPage,
  'event-file': eventFilePage,
  objects: objectsPage,
  operations: operationsPage,
};

const folder = process.argv[2] ?? 'docs/reference';
mkdirSync(folder, { recursive: true });
for (const [name, paragraphsOf] of Object.entries(PAGES))
  writeFileSync(join(folder, `${name}.md`), `${[NOTICE, ...paragraphsOf()].join('\n\n')}\n`);
