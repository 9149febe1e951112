// The proved best supply beside HiGHS on the extensive form, then how it grows with the scenarios.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import loadHighs from 'highs';
import { formatTable } from '../src/cli/terminal';
import { seededRandom } from '../src/demand/random';
import { sumOf } from '../src/common/lists';
import { planSupply } from '../src/planning/plan-supply';
import { CUT_STYLES, type SupplyOptions, type SupplyPlan } from '../src/planning/problem';

const GAP = 1;
const SIZES = [1, 2, 3, 4, 5, 6, 7, 8];
const SCENARIO_COUNTS = [1000, 5000, 50_000];
const REPEATS = 21;
const HIGHS_LIMIT_SECONDS = 150;

const random = seededRandom(1);
const between = (least: number, most: number): number => least + Math.floor(random() * (most - least + 1));
const runLengths = Array.from({ length: 30 }, () => between(21, 50));
const drawScenarios = (length: number): number[][] =>
  Array.from({ length }, () => SIZES.map(() => between(10, 40)));

/** Checks the layout, and values the supply by handing unused slots down from size to size. */
function checkedValue({ runs, supply, stopped }: SupplyPlan, scenarios: number[][]): number {
  assert.equal(stopped, 'optimal');
  runs.forEach((groups, run) => assert(sumOf(groups, (size) => size + GAP) <= runLengths[run] + GAP));
  assert.deepEqual(
    supply,
    SIZES.map((size) => runs.flat().filter((slot) => slot === size).length),
  );
  const peopleSeated = (demand: number[]): number => {
    let spare = 0;
    return sumOf(SIZES.toReversed(), (size) => {
      const seated = Math.min(demand[size - 1], (spare += supply[size - 1]));
      spare -= seated;
      return seated * size;
    });
  };
  return sumOf(scenarios, peopleSeated) / scenarios.length;
}

/** The time of the first solve, which also loads and warms the solver, and the median of the later ones. */
async function timePlanner(
  scenarios: number[][],
  cuts: SupplyOptions['cuts'],
): Promise<{ value: number; firstMs: number; laterMs: number }> {
  const times: number[] = [];
  let value = 0;
  while (times.length <= REPEATS) {
    const startedMs = performance.now();
    const plan = await planSupply(
      { runLengths, gap: GAP, values: SIZES, demand: { kind: 'scenarios', scenarios } },
      { cuts },
    );
    times.push(performance.now() - startedMs);
    value = plan.value;
    assert(Math.abs(value - checkedValue(plan, scenarios)) < 1e-6);
  }
  return { value, firstMs: times[0], laterMs: times.slice(1).sort((a, b) => a - b)[REPEATS >> 1] };
}

/** `x` counts a run's slots of one size, `s` the hall's, and `y` those that a scenario hands down. */
function extensiveForm(scenarios: number[][]): string {
  const runs = [...runLengths.keys()];
  const handedDown = scenarios.flatMap((_, n) =>
    SIZES.map((size) => `- ${1 / scenarios.length} y${n}_${size}`),
  );
  const balance = (demand: number[], n: number, size: number): string =>
    `s${size} ${size < SIZES.length ? `+ y${n}_${size + 1}` : ''} - y${n}_${size} <= ${demand[size - 1]}`;
  return [
    'Maximize',
    SIZES.map((size) => `${size} s${size}`).join(' + '),
    ...handedDown,
    'Subject To',
    ...runs.map(
      (run) =>
        `${SIZES.map((size) => `${size + GAP} x${run}_${size}`).join(' + ')} <= ${runLengths[run] + GAP}`,
    ),
    ...SIZES.map((size) => `${runs.map((run) => `x${run}_${size}`).join(' + ')} - s${size} = 0`),
    ...scenarios.flatMap((demand, n) => SIZES.map((size) => balance(demand, n, size))),
    'Generals',
    ...runs.flatMap((run) => SIZES.map((size) => `x${run}_${size}`)),
    'End',
  ].join('\n');
}

async function compareWithHighs(): Promise<void> {
  const scenarios = drawScenarios(SCENARIO_COUNTS[0]);
  const ours = [];
  for (const cuts of CUT_STYLES.toReversed()) ours.push({ cuts, ...(await timePlanner(scenarios, cuts)) });
  const [highs, text] = [await loadHighs(), extensiveForm(scenarios)];
  const startedMs = performance.now();
  const { Status, ObjectiveValue } = highs.solve(text, { mip_rel_gap: 0, time_limit: HIGHS_LIMIT_SECONDS });
  const highsMs = performance.now() - startedMs;
  const isProved = Status === 'Optimal';
  for (const { value } of ours)
    assert((isProved ? Math.abs(ObjectiveValue - value) : ObjectiveValue - value) < 1e-4);

  const row = (name: string, value: number, ms: number): string[] => [
    name,
    value.toFixed(3),
    ms.toFixed(1),
    (highsMs / ms).toFixed(0),
  ];
  const rows = [
    row(`HiGHS, extensive form${isProved ? '' : ' (stopped unproved)'}`, ObjectiveValue, highsMs),
    ...ours.map(({ cuts, value, laterMs }) => row(`Fullhouse, ${cuts} cuts`, value, laterMs)),
    row('Fullhouse, first solve of a process', ours[0].value, ours[0].firstMs),
  ];
  console.log(`30 runs of 21 to 50 seats, 8 sizes, ${scenarios.length} scenarios`);
  console.log(formatTable(['solver', 'people', 'ms', 'times as fast'], rows));
}

/** Each count gets a process of its own, so that its peak memory is its own. */
function showGrowth(): void {
  const results = SCENARIO_COUNTS.map((count) => {
    const output = execFileSync(process.execPath, [__filename, String(count)], { encoding: 'utf8' });
    return { count, ...(JSON.parse(output) as { ms: number; megabytes: number }) };
  });
  const rows = results.map((result) =>
    (['count', 'ms', 'megabytes'] as const).flatMap((key) => [
      result[key].toFixed(0),
      (result[key] / results[0][key]).toFixed(1),
    ]),
  );
  console.log(`\n${formatTable(['scenarios', '×', 'ms', '×', 'peak MB', '×'], rows)}`);
}

async function main(): Promise<void> {
  if (process.argv[2] === undefined) return compareWithHighs().then(showGrowth);
  const { laterMs } = await timePlanner(drawScenarios(Number(process.argv[2])), 'multiple');
  console.log(JSON.stringify({ ms: laterMs, megabytes: process.resourceUsage().maxRSS / 1024 }));
}

void main();
