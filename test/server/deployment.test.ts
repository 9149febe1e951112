import { readFileSync } from 'node:fs';
import { Agent, get, type IncomingMessage } from 'node:http';
import { join, posix } from 'node:path';
import { Command } from 'commander';
import { withRuntimeFlags } from '../../src/cli/runtime';
import { PACKAGE_ROOT } from '../../src/package';
import { Rig } from '../support/server';

const rig = new Rig();
afterEach(() => rig.close());

test("an idle connection is kept for longer than proxies' ten minutes", async () => {
  const { url } = await rig.serve(['--no-worker']);
  const agent = new Agent({ keepAlive: true });
  rig.onClose(() => agent.destroy());
  const { headers } = await new Promise<IncomingMessage>((resolve) =>
    get(`${url}/healthz`, { agent }, resolve),
  );
  expect(Number(/timeout=(\d+)/.exec(String(headers['keep-alive']))![1])).toBeGreaterThan(600);
});

test("the image's user owns the default data folder, which is a volume, and has a Redis to run in it", () => {
  const image = readFileSync(join(PACKAGE_ROOT, 'Dockerfile'), 'utf8').split('FROM').at(-1)!;
  const given = (instruction: string) => new RegExp(`^${instruction} (.+)`, 'm').exec(image)![1];
  const { data } = withRuntimeFlags(new Command()).opts();
  const asRoot = image.slice(0, image.indexOf('VOLUME'));
  expect(asRoot).toMatch(new RegExp(`install --directory --owner ${given('USER')} .* ${data}\n`));
  expect(asRoot).toContain('redis-server');
  expect(given('VOLUME')).toBe(posix.join(given('WORKDIR'), data));
});
