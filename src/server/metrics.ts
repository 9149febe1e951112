import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';

/** No metric is labelled by event or key: their number is unbounded, and their names are users' business. */
export class Metrics {
  readonly registry = new Registry();
  private readonly registers = [this.registry];

  readonly decisions = new Counter({
    name: 'fullhouse_decisions_total',
    help: 'Decisions committed by this server',
    labelNames: ['outcome'],
    registers: this.registers,
  });
  readonly failures = new Counter({
    name: 'fullhouse_failures_total',
    help: 'Calls that ended in an error',
    labelNames: ['code'],
    registers: this.registers,
  });
  readonly conflicts = new Counter({
    name: 'fullhouse_conflicts_total',
    help: 'Commits that Redis refused, so that their batch was decided again',
    labelNames: ['result'],
    registers: this.registers,
  });
  readonly commitSeconds = new Histogram({
    name: 'fullhouse_commit_seconds',
    help: 'Time to decide and commit a batch',
    buckets: [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 1],
    registers: this.registers,
  });
  readonly batchSize = new Histogram({
    name: 'fullhouse_batch_size',
    help: 'Changes in a commit',
    buckets: [1, 4, 16, 64, 256],
    registers: this.registers,
  });

  constructor(isRedisUp: () => boolean) {
    collectDefaultMetrics({ register: this.registry });
    this.observe('fullhouse_redis_up', 'Whether Redis is connected', () => Number(isRedisUp()));
  }

  /** Adds a gauge that is read when the metrics are. */
  observe(name: string, help: string, read: () => number): void {
    const gauge: Gauge = new Gauge({
      name,
      help,
      registers: this.registers,
      collect: () => gauge.set(read()),
    });
  }
}
