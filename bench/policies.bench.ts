// People seated by each policy when the forecast is right, and what the two settings trade away.
import { formatTable } from '../src/cli/terminal';
import { POLICY_NAMES } from '../src/event/schema';
import { percentRow, playTrials } from './decisions/play';
import { cinemas, longRows } from './decisions/trials';

const BUSY = { gap: 1, load: 1.1, salesEach: 50 };
const FEW_SINGLES = [0.04, 0.56, 0.13, 0.2, 0.04, 0.03];

async function comparePolicies(): Promise<void> {
  const rows: string[][] = [];
  for (const [name, trials, whims] of [
    ['10 rows of 20', longRows(40), {}],
    ['cinemas', cinemas(BUSY), {}],
    ['cinemas, no gap', cinemas({ ...BUSY, gap: 0, mix: FEW_SINGLES }), {}],
    ['cinemas, a tenth cancel', cinemas({ ...BUSY, load: 1.2 }), { cancelShare: 0.1 }],
  ] as const) {
    const plays = POLICY_NAMES.map((policy) => ({ policy, ...whims }));
    rows.push(await percentRow(name, trials, plays));
  }
  console.log('People seated, in per cent of the hindsight optimum');
  console.log(formatTable(['sales', ...POLICY_NAMES], rows));
}

async function compareSettings(): Promise<void> {
  const rows: string[][] = [];
  for (const [name, setUp] of [
    ['a third full', { ...BUSY, load: 0.33 }],
    ['busy', BUSY],
    ['busy, seatPreference 0.1', { ...BUSY, settings: { seatPreference: 0.1 } }],
    ['busy, seatPreference 0.5', { ...BUSY, settings: { seatPreference: 0.5 } }],
    ['busy, neverRefuse', { ...BUSY, settings: { neverRefuse: true } }],
  ] as const) {
    const trials = cinemas(setUp);
    const { percent, earlyDistance } = await playTrials(trials);
    const nearest = await playTrials(trials, { policy: 'best-available' });
    rows.push([name, percent.toFixed(2), (earlyDistance / nearest.earlyDistance).toFixed(3)]);
  }
  console.log("\nSeats: the first fifth of the buyers' distance from the stage, over best-available's");
  console.log(formatTable(['cinemas, planned', 'per cent seated', 'distance'], rows));
}

void comparePolicies().then(compareSettings);
