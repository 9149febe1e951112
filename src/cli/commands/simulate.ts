import { type Command, InvalidArgumentError } from 'commander';
import { fieldError } from '../../errors';
import { type DemandInput, POLICY_NAMES, type PolicyName } from '../../event/schema';
import { writeToDisk } from '../../files/disk';
import { readEventFile } from '../../files/event-file';
import { LIMITS } from '../../limits';
import { MOST_SEED } from '../../library/options';
import {
  simulate,
  type Simulation,
  SIMULATION_LIMITS,
  type SimulationOptions,
  simulationReport,
} from '../../library/simulator';
import {
  describeGain,
  describeSales,
  REFUSALS_NOTE,
  refusalsTable,
  RESULTS_NOTE,
  resultsTable,
  type TextTable,
  TRADE_NOTE,
  tradeTable,
} from '../../simulation/summary';
import { decimal, wholeNumber } from '../flags/number';
import { formatTable, printJson, warn, withProgress } from '../terminal';

interface Flags extends Omit<SimulationOptions, 'truth' | 'sweep' | 'onProgress'> {
  truth?: string;
  report?: string;
  json?: boolean;
}

function policyNames(text: string): PolicyName[] {
  return text.split(',').map((part) => {
    const name = POLICY_NAMES.find((known) => known === part.trim());
    if (name) return name;
    throw new InvalidArgumentError(`Choose from ${POLICY_NAMES.join(', ')}.`);
  });
}

async function readTruth(path: string): Promise<DemandInput> {
  const { demand } = (await readEventFile(path, warn)).definition;
  if (!demand) throw fieldError('--truth', `${path} has no demand`);
  return demand;
}

function printResults(simulation: Simulation): void {
  const withNote = (note: string, { header, rows }: TextTable): string[] =>
    rows.length > 0 ? [note, formatTable(header, rows)] : [];
  const parts = [
    describeSales(simulation),
    ...withNote(RESULTS_NOTE, resultsTable(simulation)),
    ...withNote(REFUSALS_NOTE, refusalsTable(simulation)),
    ...withNote(TRADE_NOTE, tradeTable(simulation)),
    describeGain(simulation),
  ];
  console.log(parts.join('\n\n'));
}

async function run(path: string, { truth: truthPath, report, json, ...options }: Flags): Promise<void> {
  const { definition } = await readEventFile(path, warn);
  const truth = truthPath === undefined ? undefined : await readTruth(truthPath);
  const simulation = await withProgress((show) =>
    simulate(definition, {
      ...options,
      truth,
      sweep: Boolean(report),
      onProgress: (part) => show('playing sales', part),
    }),
  );
  if (json) printJson(simulation);
  else printResults(simulation);
  // Written last, so that a bad path does not cost the results.
  if (report) await writeToDisk(report, simulationReport(simulation));
}

export function register(program: Command): void {
  program
    .command('simulate')
    .description('play every policy on the same random sales, beside the hindsight optimum')
    .argument('<event>', 'an event file')
    .option(
      '--sales <count>',
      'default: 100, or fewer where sales are long',
      wholeNumber(2, SIMULATION_LIMITS.sales),
    )
    .option('--seed <number>', 'default: 1', wholeNumber(0, MOST_SEED))
    .option('--policies <names>', 'such as planned,supply; first-come always plays', policyNames)
    .option('--truth <event>', "an event file whose demand comes in place of the forecast's")
    .option(
      '--scale <factor>',
      'multiply the demand that comes, but not the forecast',
      decimal(SIMULATION_LIMITS.scale),
    )
    .option('--cancel-share <share>', 'the share of bookings that are cancelled, such as 0.1', decimal(1))
    .option('--pick-share <share>', 'the share of buyers who pick their seats from the offer', decimal(1))
    .option(
      '--abandon-share <share>',
      'the share of holds that are never paid',
      decimal(SIMULATION_LIMITS.abandonShare),
    )
    .option(
      '--hold-seconds <seconds>',
      'how long a hold lasts; buyers take part of that time to pay, and abandoned holds run out',
      wholeNumber(1, LIMITS.holdSeconds),
    )
    .option('--wait-share <share>', 'the share of refused groups that join the waiting list', decimal(1))
    .option('--report <file>', 'also write an HTML page with plots')
    .option('--json', 'print the results as JSON')
    .action(run);
}
