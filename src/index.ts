// The library: planning and simulation, with no Redis. The client is `fullhouse/client`.
export { type ErrorCode, FullhouseError } from './errors';
export type { EventInput } from './event/schema';
export {
  type Occupancy,
  occupancy,
  type OccupancyOptions,
  type PatternOptions,
  patterns,
  type Plan,
  plan,
  type PlanOptions,
  type RunPatterns,
} from './library/planner';
export { simulate, type Simulation, type SimulationOptions, simulationReport } from './library/simulator';
