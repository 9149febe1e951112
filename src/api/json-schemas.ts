// The API's schemas as JSON Schema, under the names that a generated client gives its types.
import { z } from 'zod';
import { copySchema } from '../event/copies';
import { demandSchema, eventSchema } from '../event/schema';
import { seatMapOptionsSchema } from '../files/seat-map-options';
import { archiveSchema } from '../sale/views/archive';
import * as sale from '../sale/schema';
import { namedSeatSchema } from '../venue/named-seat';
import { pointSchema, seatLabelSchema, seatSchema, venueSchema } from '../venue/schema';
import { availabilitySchema } from './availability';
import * as models from './models';
import { seriesDecisionSchema } from './operations/performances';
import { webhookSchema } from './operations/webhooks';
import { viewSchema } from './sale-models';

export type JsonSchema = z.core.JSONSchema.BaseSchema;

const MODELS: Record<string, z.ZodType> = {
  Archive: archiveSchema,
  Availability: availabilitySchema,
  Booking: sale.bookingSchema,
  BookingRequest: sale.bookingRequestSchema,
  Change: sale.changeSchema,
  Decision: sale.decisionSchema,
  Demand: demandSchema,
  Edit: models.editSchema,
  Event: eventSchema,
  EventCopy: copySchema,
  EventStatus: sale.statusSchema,
  EventSummary: models.eventSummarySchema,
  EventView: viewSchema,
  Failure: models.failureSchema,
  HallLayout: models.hallSchema,
  KeyInfo: models.keyInfoSchema,
  NamedSeat: namedSeatSchema,
  Point: pointSchema,
  RejectReason: sale.rejectReasonSchema,
  Seat: seatSchema,
  SeatLabel: seatLabelSchema,
  SeatMapOptions: seatMapOptionsSchema,
  SentEvent: models.sentEventSchema,
  SeriesDecision: seriesDecisionSchema,
  Totals: sale.totalsSchema,
  Venue: venueSchema,
  WaitingEntry: sale.waitingEntrySchema,
  Warning: models.warningSchema,
  Webhook: webhookSchema,
};

/** By definition, which a schema shares with its described copies. */
const NAMES = new Map<object, string>(Object.entries(MODELS).map(([name, { def }]) => [def, name]));

/** Few other languages know Unicode's classes. Lone surrogates have no portable spelling, and are left to the server. */
function portable(pattern: string): string {
  return pattern.replaceAll('\\p{Cc}', '\\x00-\\x1f\\x7f-\\x9f').replaceAll('\\p{Cs}', '');
}

function orNull({ description, ...schema }: JsonSchema): JsonSchema {
  const isPlain = typeof schema.type === 'string' && !schema.enum && !('const' in schema);
  const either = isPlain ? { ...schema, type: [schema.type, 'null'] } : { anyOf: [schema, { type: 'null' }] };
  return { ...either, description } as JsonSchema;
}

/** Converts schemas, and gathers the named ones that they refer to. */
export class JsonSchemas {
  readonly named: Record<string, JsonSchema> = {};

  /** What is sent has names that end in Input: it may leave out defaults, and give null for what is optional. */
  of(schema: z.ZodType, io: 'input' | 'output'): JsonSchema {
    const { $schema: _, ...converted } = z.toJSONSchema(schema, {
      io,
      override({ zodSchema, jsonSchema }) {
        const name = NAMES.get(zodSchema._zod.def);
        if (name) jsonSchema.title = io === 'input' ? `${name}Input` : name;
      },
    });
    return this.finish(converted, io);
  }

  private finish({ title, description, ...schema }: JsonSchema, io: 'input' | 'output'): JsonSchema {
    const inner = (part: unknown): JsonSchema => this.finish(part as JsonSchema, io);
    if (schema.pattern) schema.pattern = portable(schema.pattern);
    // The format says as much, in a way that generators understand.
    if (schema.format === 'date-time') delete schema.pattern;
    if (schema.minimum === Number.MIN_SAFE_INTEGER) delete schema.minimum;
    if (schema.maximum === Number.MAX_SAFE_INTEGER) delete schema.maximum;
    // Later releases may add fields to an answer.
    if (io === 'output' && schema.additionalProperties === false) delete schema.additionalProperties;
    if (schema.items) schema.items = inner(schema.items);
    for (const list of ['anyOf', 'oneOf', 'prefixItems'] as const) schema[list] &&= schema[list].map(inner);
    schema.properties &&= Object.fromEntries(
      Object.entries(schema.properties).map(([field, part]) => {
        const mayBeNull = io === 'input' && !schema.required?.includes(field);
        return [field, mayBeNull ? orNull(inner(part)) : inner(part)];
      }),
    );
    if (!title) return { ...schema, description };
    this.named[title] = schema;
    return { $ref: `#/components/schemas/${title}`, description };
  }
}
