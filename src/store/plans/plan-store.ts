import { deserialize, serialize } from 'node:v8';
import type { EventDefinition } from '../../event/schema';
import type { EventTimes } from '../../event/window';
import type { EventPlan, SaleSnapshot } from '../../policy/plan/plan-event';
import { orUnavailable, type RedisClient } from '../redis/connection';
import { type Edition, type Head, isSameEdition } from '../events/head';
import { eventKeys } from '../keys';
import { type OpenPlan, OpenPlans } from './open-plans';
import { packPlan } from './plan-packing';
import type { Profile } from '../events/profile';
import { SCRIPTS } from '../scripts';

/** Rises whenever the shape of `EventPlan` does. */
export const PLAN_FORMAT = 2;

export interface StoredPlan {
  plan: OpenPlan;
  /** Of the event that it was made for. */
  revision: number;
}

/** What the worker reads and writes. */
export class PlanStore {
  private readonly openPlans = new OpenPlans();

  constructor(private readonly redis: RedisClient) {}

  /** A plan can always be made again, so one in another format is passed over rather than migrated. */
  async load(id: string): Promise<StoredPlan | undefined> {
    const bytes = await orUnavailable(this.redis.getBuffer(eventKeys(id).plan));
    try {
      const stored = bytes && (deserialize(bytes) as { format: number; revision: number; packed: Buffer });
      if (stored?.format !== PLAN_FORMAT) return undefined;
      return { plan: await this.openPlans.open(stored.packed), revision: stored.revision };
    } catch {
      return undefined;
    }
  }

  /** The sale as of one moment; nothing where the event has been edited or replaced. */
  async snapshot(
    edition: Edition,
  ): Promise<(SaleSnapshot & { definition: EventDefinition; times: EventTimes; seq: number }) | undefined> {
    const keys = eventKeys(edition.id);
    const replies = await this.redis
      .multi()
      .hmget(keys.head, 'instance', 'revision', 'seq', 'memory', 'profile')
      .get(keys.definition)
      .getBuffer(keys.seats)
      .exec();
    const [[instance, revision, seq, memory, profile], definition, occupancy] = replies!.map(
      ([, reply]) => reply,
    ) as [string[], string, Buffer];
    if (!isSameEdition(edition, { id: edition.id, instance, revision: Number(revision) })) return undefined;
    const [seconds, microseconds] = (await this.redis.time()).map(Number);
    const nowMs = seconds * 1000 + Math.floor(microseconds / 1000);
    return {
      definition: JSON.parse(definition),
      times: JSON.parse(profile) as Profile,
      occupancy,
      memory: memory || undefined,
      nowMs,
      seq: Number(seq),
    };
  }

  /** A plan made from an earlier state than the stored one is dropped. */
  async save(edition: Edition, plan: EventPlan, fromSeq: number): Promise<void> {
    return this.note(
      edition,
      'plan',
      serialize({ packed: await packPlan(plan), revision: edition.revision, format: PLAN_FORMAT }),
      fromSeq,
      PLAN_FORMAT,
    );
  }

  noteProgress(edition: Edition, progress: NonNullable<Head['planning']>): Promise<void> {
    return this.note(edition, 'planning', JSON.stringify(progress));
  }

  noteFailure(edition: Edition, cause: string): Promise<void> {
    return this.note(edition, 'cause', cause);
  }

  private async note(
    { id, instance, revision }: Edition,
    ...values: (string | number | Buffer)[]
  ): Promise<void> {
    const { head, plan } = eventKeys(id);
    await SCRIPTS.planning(this.redis, [head, plan], [instance, revision, ...values]);
  }
}
