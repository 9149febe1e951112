import type { VNode } from 'preact';
import type { EventQuery } from '../../api/operations/events';
import type { EventSummary } from '../../client';
import { ADDRESSES } from '../addresses';
import { keep } from '../session/kept';
import { STATUSES } from '../parts/badge';
import { Check, Select, TextField } from '../parts/fields';

const ORDERS = {
  soonest: ['Earliest first', { sort: 'performance' }],
  latest: ['Latest first', { sort: 'performance', order: 'desc' }],
  name: ['By name', { sort: 'name' }],
  created: ['Newly made first', { sort: 'created' }],
} satisfies Record<string, [string, EventQuery]>;

export interface Filter {
  search: string;
  from: string;
  to: string;
  status: EventSummary['status'] | '';
  order: keyof typeof ORDERS;
  showsPast: boolean;
}

/** Where the list was left. */
export interface Position {
  filter: Filter;
  /** One for each page turned. */
  cursors: string[];
}

export const KEPT_POSITION = 'event-list';
export const UPCOMING: Filter = {
  search: '',
  from: '',
  to: '',
  status: '',
  order: 'soonest',
  showsPast: false,
};

/** An event counts as past a day after it starts. That is an instant, so the viewer's own date plays no part. */
const PAST_AFTER_MS = 24 * 3_600_000;

/** Opens the list of events with this filter in place of the one that it was left with. */
export function goToList(filter: Partial<Filter>): void {
  keep(KEPT_POSITION, { filter: { ...UPCOMING, ...filter }, cursors: [] } satisfies Position);
  location.assign(ADDRESSES.events);
}

/** An event with no performance time is never in the past, so only a last day leaves it out. */
export function queryOf({ search, from, to, status, order, showsPast }: Filter): EventQuery {
  const earliest = showsPast || to ? undefined : new Date(Date.now() - PAST_AFTER_MS).toISOString();
  return {
    search: search.trim() || undefined,
    from: from || earliest,
    to: to || undefined,
    undated: !to,
    status: status || undefined,
    ...ORDERS[order][1],
  };
}

export function Filters({ filter, onChange }: { filter: Filter; onChange(filter: Filter): void }): VNode {
  const bound = <Name extends keyof Filter>(
    name: Name,
  ): { value: Filter[Name]; onChange(value: Filter[Name]): void } => ({
    value: filter[name],
    onChange: (value: Filter[Name]) => onChange({ ...filter, [name]: value }),
  });
  const statuses = Object.entries(STATUSES).map(([status, [, , word]]) => [status, word]);
  const orders = Object.entries(ORDERS).map(([order, [words]]) => [order, words]);
  return (
    <div class="fields filters" role="search">
      <TextField label="Find an event" type="search" placeholder="Name or id" {...bound('search')} />
      <TextField label="From" type="date" {...bound('from')} />
      <TextField label="To" type="date" {...bound('to')} />
      <Select
        label="Status"
        options={[['', 'Any'], ...statuses] as [Filter['status'], string][]}
        {...bound('status')}
      />
      <Select label="Order" options={orders as [Filter['order'], string][]} {...bound('order')} />
      {!filter.from && !filter.to && <Check label="Show past events" {...bound('showsPast')} />}
    </div>
  );
}
