import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { type AddressInfo, connect } from 'node:net';
import { join } from 'node:path';
import { createServer, type TLSSocket } from 'node:tls';
import { startClusterNode, startSentinel } from '../support/redis';
import { freePort, Rig, until } from '../support/server';
import { testWith } from '../support/tools';

const rig = new Rig();
afterEach(() => rig.close());

/** Stands in front of Redis nodes as a hosted service does, with one certificate, and notes the names that it is sent. */
function tlsFront(provenName: string) {
  const folder = rig.folder();
  const [key, cert] = [join(folder, 'key.pem'), join(folder, 'certificate.pem')];
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2 -subj /CN=test';
  spawnSync('openssl', [
    ...request.split(' '),
    '-addext',
    `subjectAltName=${provenName}`,
    '-keyout',
    key,
    '-out',
    cert,
  ]);
  const sentNames = new Set<unknown>();
  async function before(nodePort: number) {
    const front = createServer({ key: readFileSync(key), cert: readFileSync(cert) }, (near: TLSSocket) => {
      sentNames.add(near.servername);
      const far = connect(nodePort, '127.0.0.1');
      near.pipe(far).pipe(near);
      for (const side of [near, far])
        side.on('error', () => {}).on('close', () => [near, far].forEach((each) => each.destroy()));
    });
    await once(front.listen(0, '127.0.0.1'), 'listening');
    rig.onClose(() => void front.close());
    return (front.address() as AddressInfo).port;
  }
  return { before, sentNames, env: { NODE_EXTRA_CA_CERTS: cert } };
}

/** Checks the Redis as a server does at its start, in a process that trusts the certificate. Gives what went wrong. */
async function problemWith(address: string, env) {
  const fitness = join(__dirname, '../../dist/src/store/redis/fitness');
  const work = `require(${JSON.stringify(fitness)}).checkRedis(${JSON.stringify(address)})`;
  const check = rig.spawn(process.execPath, ['-e', `${work}.then(() => 'fine', String).then(console.log)`], {
    env,
  });
  return (await check.printed(/.+\n/))[0].trim();
}

async function clusterBehind(front: ReturnType<typeof tlsFront>) {
  const [port, busPort] = [await freePort(), await freePort()];
  const frontPort = await front.before(port);
  const place = { port, busPort, folder: rig.folder() } as any;
  const { admin } = await startClusterNode(rig, ['--cluster-announce-port', String(frontPort)], place);
  await admin.call('CLUSTER', 'ADDSLOTSRANGE', 0, 16383);
  await until('the cluster', async () => (await admin.cluster('INFO')).includes('cluster_state:ok'));
  return frontPort;
}

testWith('openssl')(
  "a Cluster's nodes, announced by IP address, are sent the host name in the address",
  async () => {
    const front = tlsFront('DNS:localhost');
    expect(await problemWith(`rediss://localhost:${await clusterBehind(front)}`, front.env)).toBe('fine');
    expect([...front.sentNames]).toEqual(['localhost']);
  },
);

testWith('openssl')(
  'so are a Sentinel and its primary, which may prove its IP address instead, but no other',
  async () => {
    const [front, ownFront, strangeFront] = ['DNS:localhost', 'IP:127.0.0.1', 'DNS:other.test'].map(tlsFront);
    const redis = await rig.redis();
    const trusted = join(rig.folder(), 'all.pem');
    writeFileSync(
      trusted,
      [front, ownFront, strangeFront].map(({ env }) => readFileSync(env.NODE_EXTRA_CA_CERTS)).join(''),
    );
    const env = { NODE_EXTRA_CA_CERTS: trusted };
    async function problemBehind(primaryFront) {
      const sentinel = await startSentinel(rig, { ...redis, port: await primaryFront.before(redis.port) });
      return problemWith(`rediss+sentinel://localhost:${await front.before(sentinel.port)}/seats`, env);
    }
    expect(await problemBehind(ownFront)).toBe('fine');
    expect([[...front.sentNames], [...ownFront.sentNames]]).toEqual([['localhost'], ['localhost']]);
    expect(await problemBehind(strangeFront)).toContain("does not match certificate's altnames");
  },
);
