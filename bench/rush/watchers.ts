// Twenty watchers of one event, in a process of their own: `watchers URL KEY EVENT view|changes`.
import { connect } from '../../src/client';

const WATCHERS = 20;
const [url, key, event, kind] = process.argv.slice(2);

const watching = Array.from({ length: WATCHERS }, () => {
  const client = connect({ url, key });
  return new Promise((resolve) =>
    kind === 'view'
      ? client.watchView({ event, onView: resolve })
      : client.watch({ event, onSnapshot: resolve, onChange() {} }),
  );
});
void Promise.all(watching).then(() => console.log('watching'));
