// Commands and flags may be added, but those of release 0.2.0 and before stay.
import { Command } from 'commander';

const REMOTE = '--url --key --json';
const TABLE = '--columns --sheet --encoding';
const LOG = `${TABLE} --cancelled --zone --dates`;
const RUNTIME = '--redis --data --log-level';
const WHERE = '--category --section --wheelchairs';

const RELEASED = {
  amend: `${REMOTE} ${WHERE} --request-id --seats --split --customer --house --override --size`,
  book: `${REMOTE} ${WHERE} --request-id --hold-seconds --seats --split --customer --reference --buyer --house --override`,
  'bookings list': `${REMOTE} --search --status --order --limit`,
  'bookings show': REMOTE,
  'bookings confirm': REMOTE,
  'bookings release': REMOTE,
  'bookings cancel': REMOTE,
  'bookings extend': REMOTE,
  'bookings customer': REMOTE,
  'bookings erase': REMOTE,
  'bookings load': `${REMOTE} ${TABLE} --cancelled --dry-run`,
  'events list': `${REMOTE} --search --status --from --to --sort --order --limit --cursor`,
  'events show': REMOTE,
  'events definition': REMOTE,
  'events pause': REMOTE,
  'events resume': REMOTE,
  'events close': REMOTE,
  'events reopen': `${REMOTE} --no-wait`,
  'events copy': `${REMOTE} --no-wait --id --name --opens --closes --zone --keep-blocks`,
  'events relabel': `${REMOTE} --no-wait --if-revision --section --row --seat --category --in --file`,
  'events delete': REMOTE,
  'events bookings': REMOTE,
  'events export': REMOTE,
  'events import': REMOTE,
  forecast: `${LOG} --json --seats --max-group --opens --closes`,
  'keys list': REMOTE,
  'keys create': `${REMOTE} --role --events --rate --own-request-ids`,
  'keys revoke': REMOTE,
  occupancy: '--gaps --max-group --metres --json',
  offer: `${REMOTE} ${WHERE} --booking-id`,
  plan: '--objective --supply --method --cuts --scenarios --seed --time-limit --max-steps --tolerance --patterns --out --json',
  replay: `${LOG} --policy --json`,
  'seats free': `${REMOTE} ${WHERE} --split --house --size`,
  'seats block': REMOTE,
  'seats unblock': REMOTE,
  'seats release-wheelchair-places': REMOTE,
  send: `${REMOTE} --no-wait --if-revision --create-only`,
  serve: `${RUNTIME} --port --host --origin --replicas --keep-alive-seconds --no-worker --max-events --max-connections --max-in-flight --demo --demo-seconds`,
  simulate:
    '--sales --seed --policies --truth --scale --cancel-share --pick-share --abandon-share --wait-share --report --json',
  venue: `${TABLE} --json --svg --numbering --front --break --join --start-blocked --rename-category --omit-section --omit-row --omit-category --every-other-row --focal`,
  'waiting list': `${REMOTE} --search --status`,
  'waiting join': `${REMOTE} ${WHERE} --request-id --customer --reference --buyer`,
  'waiting leave': REMOTE,
  worker: RUNTIME,
};

test.each(Object.entries(RELEASED))('%s keeps its flags', async (name, flags) => {
  const words = name.split(' ');
  let command = new Command();
  (await import(`../../src/cli/commands/${words[0]}`)).register(command);
  for (const word of words) command = command.commands.find((each) => each.name() === word)!;
  const listed = command.helpInformation().match(/(?<=^ +(-\w, )?)--[\w-]+/gm);
  expect(listed).toEqual(expect.arrayContaining(flags.split(' ')));
});
