import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import { FAULT_NAMES } from '../../store/redis/faults';
import type { RedisHealth } from '../../store/redis/health';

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

  constructor(health: RedisHealth) {
    collectDefaultMetrics({ register: this.registry });
    this.observe('fullhouse_redis_up', 'Whether every primary answers', () =>
      Number(!health.states.includes('silent')),
    );
    this.observe('fullhouse_redis_writable', 'Whether every primary takes bookings', () =>
      Number(health.states.every((state) => state === 'ok')),
    );
    new Gauge({
      name: 'fullhouse_redis_primaries',
      help: 'Primaries, one for each shard of a cluster, by what is wrong with them',
      labelNames: ['state'],
      registers: this.registers,
      collect() {
        for (const state of ['ok', ...FAULT_NAMES])
          this.set({ state }, health.states.filter((each) => each === state).length);
      },
    });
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
