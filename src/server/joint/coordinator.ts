// Takes a series or an exchange through its stages, so that it ends whole or not at all. README.md has the method.
import { fewAtOnce } from '../../common/few-at-once';
import { FullhouseError } from '../../errors';
import {
  type JointAnswer,
  Journal,
  JOURNAL_TAG,
  type JournalEntry,
  LEASE_MS,
  type Stage,
} from '../../store/joint/journal';
import type { Backend } from '../base/backend';
import type { Desks } from '../desk/desks';
import { isFinal, Stages } from './stages';

/** Raising it lets a series outlast more buyers who take the seats that it has just chosen, before it answers `busy`. */
const MOST_ATTEMPTS = 12;
const RECOVERIES_AT_ONCE = 4;

export interface JointRequest {
  /** Of its entry in the journal. */
  key: string;
  requestId: string;
  fingerprint: string;
  customer?: string;
  /** Looks at the events, and gives an attempt to make, a refusal, or nothing if they changed meanwhile. */
  prepare(earlierAttempts: number): Promise<Stage | undefined>;
}

const idOf = (entry?: Stage): string | undefined => entry?.attempt.parts[0]?.bookingId;

export class Coordinator {
  private readonly journal: Journal;
  private readonly stages: Stages;

  constructor(
    private readonly backend: Backend,
    desks: Desks,
  ) {
    this.journal = new Journal(backend.redis);
    this.stages = new Stages(backend, desks);
  }

  /** A repeated request joins in wherever the first has got to. */
  answer(request: JointRequest): Promise<JointAnswer> {
    const { key, requestId, fingerprint, customer } = request;
    return this.leasing(key, async () => {
      let entry = await this.earlierEntry(key);
      for (let attempts = 0; ;) {
        if (entry && entry.fingerprint !== fingerprint)
          throw new FullhouseError(
            'conflict',
            `Request ${requestId} was already made with a different body.`,
            'requestId',
          );
        if (entry?.stage === 'answered') return entry.answer;
        entry = entry ? await this.advance(key, entry, customer) : await this.begin(request, attempts++);
      }
    });
  }

  /** Ends the work of servers that died. What was wholly held is finished, and the rest is undone. */
  async recover(): Promise<void> {
    await fewAtOnce(await this.journal.takeOver(), RECOVERIES_AT_ONCE, (key) =>
      this.leasing(key, async () => {
        let entry = await this.read(key);
        if (!entry) await this.replace(key, undefined, undefined);
        if (entry?.stage === 'holding')
          entry = await this.replace(key, entry, { ...entry, stage: 'undoing' });
        while (entry?.stage === 'finishing' || entry?.stage === 'undoing')
          entry = await this.advance(key, entry);
      }),
    );
  }

  /** An answer is forgotten with its events, so that events that are made again under the same ids start afresh. */
  private async earlierEntry(key: string): Promise<JournalEntry | undefined> {
    const entry = await this.read(key);
    if (entry?.stage !== 'answered' || entry.attempt.parts.length === 0) return entry;
    for (const part of entry.attempt.parts) if (await this.stages.exists(part)) return entry;
    return this.replace(key, entry, undefined);
  }

  private async begin(
    { key, fingerprint, prepare }: JointRequest,
    attempts: number,
  ): Promise<JournalEntry | undefined> {
    if (attempts === MOST_ATTEMPTS)
      throw new FullhouseError(
        'busy',
        'Other buyers kept taking the seats that were chosen. Send the same request again.',
      );
    let first: Stage | undefined;
    try {
      first = await prepare(attempts);
    } catch (error) {
      // What it ran into may be the work of the same request on another server.
      const entry = isFinal(error) ? await this.read(key) : undefined;
      if (entry) return entry;
      throw error;
    }
    return first && this.replace(key, undefined, { ...first, fingerprint });
  }

  private async advance(
    key: string,
    entry: JournalEntry,
    customer?: string,
  ): Promise<JournalEntry | undefined> {
    const next = await this.stages.advance(entry, customer);
    const current = await this.replace(key, entry, next && { ...next, fingerprint: entry.fingerprint });
    // Another server has given the attempt up, perhaps before these holds were made.
    if (entry.stage === 'holding' && idOf(current) !== idOf(entry)) await this.stages.undo(entry.attempt);
    return current;
  }

  private async leasing<Result>(key: string, work: () => Promise<Result>): Promise<Result> {
    // A lease that lapses costs an attempt at worst.
    const renewal = setInterval(() => this.journal.renew(key).catch(() => {}), LEASE_MS / 4);
    return work().finally(() => clearInterval(renewal));
  }

  /** Nothing is done on the word of an entry that a failover could take back. */
  private read(key: string): Promise<JournalEntry | undefined> {
    return this.backend.replicas.acknowledge([JOURNAL_TAG], () => this.journal.read(key));
  }

  private replace(key: string, seen?: JournalEntry, next?: JournalEntry): Promise<JournalEntry | undefined> {
    return this.backend.replicas.acknowledge([JOURNAL_TAG], () => this.journal.replace(key, seen, next));
  }
}
