import type { VNode } from 'preact';
import type { EventQuery } from '../../api/operations/events';
import type { EventSummary } from '../../client';
import { BROWSER_ZONE, wallTime } from '../clock';
import { STATUSES } from '../parts/badge';
import { Select, TextField } from '../parts/fields';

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
}

export const NO_FILTER: Filter = { search: '', from: '', to: '', status: '', order: 'soonest' };

export function fromToday(): Filter {
  return { ...NO_FILTER, from: wallTime(new Date().toISOString(), BROWSER_ZONE).slice(0, 10) };
}

/** An event with no performance time is never in the past, so only a last day leaves it out. */
export function queryOf({ search, from, to, status, order }: Filter): EventQuery {
  return {
    search: search.trim() || undefined,
    from: from || undefined,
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
    </div>
  );
}
