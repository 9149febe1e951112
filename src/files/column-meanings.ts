// What a column of a file can mean. The dashboard bundles this file, so it imports nothing.

export const MANIFEST_COLUMNS = [
  'level',
  'section',
  'row',
  'seat',
  'first',
  'last',
  'step',
  'count',
  'x',
  'y',
  'category',
  'type',
  'wheelchair',
  'status',
  'table',
  'least',
  'shared',
  'copies',
] as const;

export const SOLD_SEATS_COLUMNS = [
  'order',
  'customer',
  'status',
  'sale',
  'level',
  'section',
  'row',
  'seat',
  'first',
  'last',
  'step',
  'count',
  'table',
] as const;
