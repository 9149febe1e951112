// What the lines of a log sold: a ticket for one, a table for several, or a thing that takes no seat.
import { groupBy, sumOf } from '../../common/lists';
import { counted, type Guess, quoted, someOf } from '../messages';
import type { Column } from '../sheets/column';
import { isNumber, shareOfCells, valuesOf } from '../sheets/values';
import { Words } from '../words';
import type { Log } from './headers';
import { AGES, PEOPLE } from './words';

const EXTRA =
  new Words(`programme* program brochure donation* gift-aid parking car-park voucher* gift-card gift-certificate
  fee fees levy charge postage shipping delivery merch* t-shirt poster drink* wine beer prosecco champagne popcorn
  snack* ice-cream cloakroom membership insurance protection raffle tip programmheft* *spende* parkticket parkplatz
  parken *gutschein* *gebühr* versand* porto getränk* garderobe *versicherung don frais cadeau boisson* programa
  donación donativo aparcamiento gastos bebida* programma* donazione parcheggio donatie parkeer* cadeaubon
  *kosten 寄付 手数料 パンフレット 駐車 捐 停车 手续费`);
/** With one of these, "Programme" and the like only say what comes with a seat. */
const WITH_A_SEAT = new Words(
  'seat seats admission entry with incl* plus and mit inkl* avec con met stalls circle',
);
const TICKET = new Words(
  'ticket* *karte* billet* entrada* bigliett* admission seat* standard full-price regular',
);
const FOR_SEVERAL =
  new Words(`table sofa couch loveseat love-seat booth box family couple* pair double duo group *tisch* *loge
  familie* paar* gruppe* famille canapé mesa palco familia* tavolo tafel`);
const HEADCOUNT =
  /\b(?:for|of|für|pour|para|per|voor|seats|admits) (\d\d?|two|three|four|five|six|eight|ten)\b|\b(\d\d?)(?:er\b|[ -]?(?:seat|pe[ro]|pax|guest|plätze|places))/i;
const MOST_ITEMS = 200;
const NUMBER_WORDS = 'zero one two three four five six seven eight nine ten'.split(' ');

function isExtra(item: string): boolean {
  if (!EXTRA.areIn(item) || WITH_A_SEAT.areIn(item) || AGES.areIn(item) || item.includes('+')) return false;
  // "Parking ticket" and "Ticket fee" are extras, but a "Voucher ticket" was only paid for with one.
  return !TICKET.areIn(item) || /park|fee|levy|insur|protect|raffle|gebühr/i.test(item);
}

/** The people in "Table for 4" or "Sofa (2 seats)", but not in "Table 4" or "Seat at a table for 4". */
function headcountOf(item: string): number | undefined {
  if (!FOR_SEVERAL.areIn(item) || /\b(?:at|am|shared?|single|per person|each)\b/i.test(item))
    return undefined;
  const [, before, after] = HEADCOUNT.exec(item) ?? [];
  const written = (before ?? after)?.toLowerCase();
  return written === undefined ? undefined : Number(written) || NUMBER_WORDS.indexOf(written);
}

/** Under any header, a column may show by its values that it lists what was sold. Ticket numbers do not. */
export function findItem(log: Log): void {
  const { item, category } = log.columns;
  if (!log.isOpen('item')) return;
  const isTelling = (column: Column): boolean =>
    valuesOf(column).some((value) => headcountOf(value) ?? isExtra(value)) &&
    valuesOf(column).some(
      (value) => headcountOf(value) ?? (!isExtra(value) && (TICKET.areIn(value) || AGES.areIn(value))),
    );
  const isId = item && shareOfCells(item, (cell) => isNumber(cell) || /^\S*\d\S*$/.test(cell)) > 0.5;
  const hasFewKinds = (column: Column): boolean => valuesOf(column).length <= MOST_ITEMS;
  if (isId) log.release('item');
  if (!log.columns.item)
    log.take('item', [...log.unused, category ?? []].flat().filter(hasFewKinds).find(isTelling));
}

/** The lines that are for people. */
export function withoutExtras({ columns: { item } }: Log, lines: number[], guess: Guess): number[] {
  if (!item) return lines;
  const extras = new Set(valuesOf(item).filter(isExtra));
  const kept = lines.filter((index) => !extras.has(item.cells[index]));
  // Where every line has such a name, it is that of the show.
  if (kept.length === 0) return lines;
  if (kept.length < lines.length) {
    const which = `${counted(lines.length - kept.length, 'line')} where ${quoted(item.name)} is ${someOf(extras, 8)}`;
    guess(`Left out ${which}, which take no seat (set columns to item= to count them).`);
  }
  const names = [...new Set(kept.map((index) => item.cells[index]))].filter(Boolean);
  const unknown = names.filter((name) => ![TICKET, AGES, FOR_SEVERAL].some((words) => words.areIn(name)));
  if (unknown.length > 0 && unknown.length < names.length && !TICKET.areIn(item.name))
    guess(
      `Counted ${someOf(unknown, 8)} under ${quoted(item.name)} as people; remove any lines that are not.`,
    );
  return kept;
}

/** The people on each line, given its tickets: one ticket may be for a whole table. */
export function peopleOf(log: Log, orders: number[][], tickets: number[], guess: Guess): number[] {
  const { item, size } = log.columns;
  const countsPeople = size && PEOPLE.areIn(size.name) && !TICKET.areIn(size.name.replace(/seats?/i, ''));
  if (!item || countsPeople) return tickets;
  const people = [...tickets];
  const [multiplied, unclear]: string[][] = [[], []];
  const purchases = orders.flatMap((order) => [...groupBy(order, (index) => item.cells[index]).values()]);
  for (const [name, ofItem] of groupBy(purchases, ([first]) => item.cells[first])) {
    if (!FOR_SEVERAL.areIn(name)) continue;
    const headcount = headcountOf(name);
    const bought = ofItem.map((lines) => sumOf(lines, (index) => tickets[index]));
    // Where orders for a table of four have four tickets, each ticket is for one person.
    if (headcount && bought.every((count) => count % headcount === 0)) continue;
    if (headcount) for (const index of ofItem.flat()) people[index] *= headcount;
    if (headcount) multiplied.push(name);
    else if (bought.includes(1)) unclear.push(name);
  }
  const under = `under ${quoted(item.name)}`;
  if (multiplied.length > 0)
    guess(
      `A ticket for ${someOf(multiplied)} ${under} was counted as that many people (set columns to item= for one each).`,
    );
  if (unclear.length > 0)
    guess(
      `A ticket for ${someOf(unclear)} ${under} was counted as one person; if it is for more, write it like "Table for 4".`,
    );
  return people;
}
