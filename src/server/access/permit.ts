// Who may call what. Each of these throws unless the call is allowed.
import { type OperationName, type Role, roleAllows, roleFor, type Route, ROUTES } from '../../api/routes';
import { fieldError, FullhouseError } from '../../errors';
import { BuyerCaller } from './buyer-caller';
import type { Caller } from './caller';

/** These reach beyond any one event, so a key that is limited to events may not call them. */
const SERVER_WIDE: readonly OperationName[] = [
  'listKeys',
  'createKey',
  'revokeKey',
  'listWebhooks',
  'createWebhook',
  'deleteWebhook',
  'testWebhook',
  'resumeWebhook',
];

/** The fields of an input on which it depends who may send it. */
export interface GuardedInput {
  event?: string;
  /** The events of a series, and the other event of an exchange. */
  events?: string[];
  to?: string;
  override?: boolean;
  house?: boolean;
  block?: boolean;
  allocation?: string;
  presale?: boolean;
}

/** The caller needs the role and, if given, the event; `null` asks for every event. */
export function permit(caller: Caller, role: Role, event?: string | null): void {
  permitRoute(caller, { role, forBuyers: false }, event);
}

/** The same for a call that may be open to buyers. */
export function permitRoute(
  caller: Caller,
  { role, forBuyers }: Pick<Route, 'role' | 'forBuyers'>,
  event?: string | null,
): void {
  caller.checkValid();
  const isBuyer = caller instanceof BuyerCaller;
  if (isBuyer && !forBuyers) throw new FullhouseError('forbidden', 'A buyer token may not do that.');
  if (!isBuyer && !roleAllows(caller.info.role, role)) {
    throw new FullhouseError('forbidden', `That needs the role ${role}; this key has ${caller.info.role}.`);
  }
  if (event === null ? caller.info.events : event !== undefined && !caller.maySee(event)) {
    const problem = isBuyer
      ? 'This buyer token is for another event.'
      : 'This key is limited to other events.';
    throw new FullhouseError('forbidden', problem);
  }
}

/** What can be told before the input is read. */
export function permitOperation(caller: Caller, name: OperationName): void {
  permitRoute(caller, ROUTES[name], SERVER_WIDE.includes(name) ? null : undefined);
}

/** Other operations have fields of the same names that mean something else. */
function otherEventsOf(name: OperationName, { events, to }: GuardedInput): string[] {
  if (name === 'bookSeries') return events!;
  return name === 'exchange' ? [to!] : [];
}

export function permitInput(caller: Caller, name: OperationName, input: GuardedInput): void {
  const role = roleFor(name, input);
  // What raises the role that is needed, such as an override, is not for buyers either.
  const forBuyers = ROUTES[name].forBuyers && role === ROUTES[name].role;
  permitRoute(caller, { role, forBuyers }, input.event);
  for (const event of otherEventsOf(name, input)) permitRoute(caller, { role, forBuyers }, event);
  if (input.allocation !== undefined) permitAllocation(caller, input.allocation);
  if (input.presale) permitPresale(caller);
}

/** The refusal is the same whether or not the allocation exists. */
function permitAllocation({ info }: Caller, allocation: string): void {
  if (roleAllows(info.role, 'staff') || info.allocations?.includes(allocation)) return;
  throw fieldError('allocation', 'needs a staff key, or a key or buyer token that has it', 'forbidden');
}

/** Staff may sell at any time, so they may also let a buyer in early. */
function permitPresale({ info }: Caller): void {
  if (roleAllows(info.role, 'staff') || info.presale) return;
  throw fieldError('presale', 'needs a staff key, or a key that has presale itself', 'forbidden');
}
