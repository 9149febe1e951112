import type { Logger } from 'pino';
import { Activity } from '../../store/events/activity';
import { Catalogue } from '../../store/events/catalogue';
import { connectPromptly, type RedisClient } from '../../store/redis/connection';
import type { CheckedRedis } from '../../store/redis/fitness';
import { RedisHealth } from '../../store/redis/health';
import { PlanStore } from '../../store/plans/plan-store';
import { PlanningQueue } from '../../store/plans/planning-queue';
import { Replicas } from '../../store/redis/replicas';
import { SaleStore } from '../../store/events/sale-store';
import { Metrics } from './metrics';

/** What every part of a server stands on. */
export interface Backend {
  redis: RedisClient;
  weakness?: string;
  health: RedisHealth;
  replicas: Replicas;
  activity: Activity;
  sales: SaleStore;
  catalogue: Catalogue;
  plans: PlanStore;
  planning: PlanningQueue;
  metrics: Metrics;
  log: Logger;
}

export async function openBackend(
  { target, weakness }: CheckedRedis,
  replicasNeeded: number,
  log: Logger,
): Promise<Backend> {
  const redis = await connectPromptly(target);
  const replicas = new Replicas(redis, replicasNeeded);
  const health = new RedisHealth(redis, target, log, replicas);
  await health.start();
  return {
    redis,
    weakness,
    health,
    replicas,
    activity: new Activity(redis),
    sales: new SaleStore(redis),
    catalogue: new Catalogue(redis),
    plans: new PlanStore(redis),
    planning: new PlanningQueue(target, redis),
    metrics: new Metrics(health),
    log,
  };
}
