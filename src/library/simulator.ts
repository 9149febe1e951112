import { z } from 'zod';
import { compileEvent } from '../event/event';
import { demandSchema, type EventInput, POLICY_NAMES } from '../event/schema';
import { type Simulation, simulateEvent, type SimulationOptions } from '../simulation/simulate';
import { validate } from '../common/validate';
import { LIMITS } from '../limits';
import { progressSchema, seedSchema } from './options';

export { simulationReport } from '../simulation/report/page';
export type { Simulation, SimulationOptions };

export const SIMULATION_LIMITS = { sales: 100_000, scale: 1000, abandonShare: 0.95 } as const;

const optionsSchema = z
  .strictObject({
    sales: z.int().min(2).max(SIMULATION_LIMITS.sales),
    seed: seedSchema,
    policies: z.array(z.enum(POLICY_NAMES)),
    truth: demandSchema,
    scale: z.number().min(0).max(SIMULATION_LIMITS.scale),
    cancelShare: z.number().min(0).max(1),
    pickShare: z.number().min(0).max(1),
    abandonShare: z.number().min(0).max(SIMULATION_LIMITS.abandonShare),
    holdSeconds: z.number().positive().max(LIMITS.holdSeconds),
    waitShare: z.number().min(0).max(1),
    sweep: z.boolean(),
    onProgress: progressSchema,
  })
  .partial();

/** Plays the policies on the same seeded sales of an event, beside the hindsight optimum. */
export async function simulate(event: EventInput, options: SimulationOptions = {}): Promise<Simulation> {
  return simulateEvent(compileEvent(event), validate(optionsSchema, options, 'options'));
}
