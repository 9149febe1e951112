// People seated when buyers behave as real ones do, beside the usual rule, and what the settings trade.
import { formatTable } from '../src/cli/terminal';
import { playTrials, type Result } from './decisions/play';
import { SHOPS, shopTrials } from './decisions/shops';

const SALES_EACH = 50;

function seated({ percent, firstChoicePercent }: Result): string {
  return percent.toFixed(2) + (Number.isNaN(firstChoicePercent) ? '' : ` (${firstChoicePercent.toFixed(0)})`);
}

async function main(): Promise<void> {
  const rows: string[][] = [];
  for (const [name, shop] of Object.entries(SHOPS)) {
    const trials = shopTrials(shop, SALES_EACH);
    const planned = await playTrials(trials, shop.way);
    const usual = await playTrials(trials, { ...shop.way, policy: 'first-come', bansLoneSeats: true });
    const nearest = shop.way.pickShare
      ? undefined
      : await playTrials(trials, { ...shop.way, policy: 'best-available' });
    rows.push([
      name,
      seated(planned),
      planned.keptOutPercent.toFixed(1),
      seated(usual),
      nearest ? seated(nearest) : '',
    ]);
  }
  for (const [name, settings] of [
    ['pickers, busy', { seatFreedom: 0.03 }],
    ['pickers, busy', { seatFreedom: 0.5 }],
    ['slow checkouts', { minGainToRefuse: 0 }],
    ['slow checkouts', { minGainToRefuse: 1 }],
    ['slow checkouts', { neverRefuse: true }],
  ] as const) {
    const result = await playTrials(shopTrials(SHOPS[name], SALES_EACH, settings), SHOPS[name].way);
    rows.push([
      `${name}; ${Object.entries(settings)[0].join(' ')}`,
      seated(result),
      result.keptOutPercent.toFixed(1),
      '',
      '',
    ]);
  }
  console.log('People seated in per cent of the hindsight optimum (and pickers who got their first choice)');
  console.log(
    formatTable(['buyers', 'planned', 'refused though fitting, %', 'first come', 'best available'], rows),
  );
}

void main();
