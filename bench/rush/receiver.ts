// A shop's webhook endpoint, in a process of its own. It verifies each delivery, and answers any line of its input with
// the number of changes that it has had since the last. The line is the secret for those that follow.
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { createHmac } from 'node:crypto';
import { createInterface } from 'node:readline';
import { buffer } from 'node:stream/consumers';
import type { Delivery } from '../../src/client';

let key = Buffer.alloc(0);
let changes = 0;

const server = createServer(async (request, response) => {
  const { headers } = request;
  const body = await buffer(request);
  const signed = createHmac('sha256', key).update(
    `${headers['webhook-id']}.${headers['webhook-timestamp']}.`,
  );
  if (headers['webhook-signature'] === `v1,${signed.update(body).digest('base64')}`) {
    const delivery: Delivery = JSON.parse(String(body));
    changes += delivery.type === 'batch' ? delivery.data.length : 1;
  } else {
    response.statusCode = 400;
  }
  response.end();
});
server.listen(0, '127.0.0.1', () =>
  console.log(`http://127.0.0.1:${(server.address() as AddressInfo).port}`),
);

createInterface(process.stdin).on('line', (secret) => {
  if (secret) key = Buffer.from(secret.replace('whsec_', ''), 'base64');
  console.log(changes);
  changes = 0;
});
