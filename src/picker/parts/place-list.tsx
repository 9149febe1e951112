// The places on offer as three lists, for keyboards and screen readers: section, row and seats.
import type { VNode } from 'preact';
import { useContext, useEffect, useMemo, useState } from 'preact/hooks';
import { groupBy } from '../../common/lists';
import type { Seats } from '../state/link';
import { offerOf, placeAt } from '../state/offer';
import type { Session } from '../state/session';
import { type Wording, WordingContext } from '../wording';
import { Button } from './button';

/** A row, a table or a standing area. */
interface Row {
  text: string;
  starts: number[];
  area?: string;
}

type Options = [value: string, text: string][];

function rowsIn(seats: Seats, section: string, starts: number[], wording: Wording): Map<string, Row> {
  const { floor } = seats;
  const rows = new Map<string, Row>();
  for (const [name, inRow] of groupBy(starts, (seat) => floor.seats[seat].row))
    rows.set(name, { text: wording.rowOf(floor, inRow[0]), starts: inRow });
  for (const { name, section: itsSection, category } of offerOf(seats).areas.map(
    (area) => floor.areas[area],
  )) {
    const words = [wording.say('areaName', { name }), wording.priceOf(category)];
    if (itsSection === section)
      rows.set(name, { text: words.filter(Boolean).join(' · '), starts: [], area: name });
  }
  return rows;
}

function startsBySection(seats: Seats): Map<string, number[]> {
  const { starts, areas } = offerOf(seats);
  const bySection = groupBy(starts, (seat) => seats.floor.seats[seat].section);
  for (const { section } of areas.map((area) => seats.floor.areas[area]))
    if (!bySection.has(section)) bySection.set(section, []);
  return bySection;
}

function describePlace(seats: Seats, first: number, wording: Wording): string {
  const { floor, party } = seats;
  const what = floor.tableOf(first)
    ? wording.say('partyOf', { count: party.size })
    : wording.seatNames(floor.labelsOf(placeAt(seats, first)));
  const { category } = floor.seats[first];
  return [what, category, wording.priceOf(category)].filter(Boolean).join(' · ');
}

function Choice(props: {
  label: string;
  options: Options;
  value?: string;
  onChange(value: string): void;
}): VNode {
  return (
    <label class="field">
      <span>{props.label}</span>
      <select value={props.value} onChange={({ currentTarget }) => props.onChange(currentTarget.value)}>
        {props.options.map(([value, text]) => (
          <option key={value} value={value}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

interface Props {
  session: Session;
  seats: Seats;
  /** Tells which seats the lists stand at, while they have the focus. */
  onPoint(seats?: number[]): void;
}

export function PlaceList({ session, seats, onPoint }: Props): VNode | null {
  const wording = useContext(WordingContext);
  const { say } = wording;
  const { floor } = seats;
  const [wanted, setWanted] = useState<{ section?: string; row?: string; first?: number }>({});
  const [hasFocus, setFocus] = useState(false);

  // Other buyers may take what was chosen, and each list then moves on to what is left.
  const sections = useMemo(() => startsBySection(seats), [seats]);
  const section = sections.has(wanted.section!) ? wanted.section! : [...sections.keys()][0];
  const rows = useMemo(
    () => rowsIn(seats, section, sections.get(section) ?? [], wording),
    [seats, section, wording],
  );
  const rowName = rows.has(wanted.row!) ? wanted.row! : [...rows.keys()][0];
  const row = rows.get(rowName);
  const first = row?.starts.find((start) => start >= (wanted.first ?? 0)) ?? row?.starts.at(-1);
  const place = first === undefined ? undefined : placeAt(seats, first);
  useEffect(() => onPoint(hasFocus ? place : undefined), [hasFocus, place?.join()]);
  if (!row) return null;

  function hold(): void {
    if (first === undefined) return session.hold({ area: row!.area });
    const { category } = floor.seats[first];
    if (floor.tableOf(first)) session.holdNear(first, category);
    else session.holdExactly({ seats: floor.labelsOf(place!), category });
  }

  return (
    <fieldset class="list" onFocusIn={() => setFocus(true)} onFocusOut={() => setFocus(false)}>
      <legend>{say('list')}</legend>
      {(floor.sections.length > 1 || sections.size > 1) && (
        <Choice
          label={say('section')}
          options={[...sections.keys()].map((name) => [name, name || say('noSection')])}
          value={section}
          onChange={(name) => setWanted({ section: name })}
        />
      )}
      <Choice
        label={say(floor.tables.length + floor.areas.length > 0 ? 'rowOrOther' : 'row')}
        options={[...rows].map(([name, { text }]) => [name, text])}
        value={rowName}
        onChange={(name) => setWanted({ section, row: name })}
      />
      {first !== undefined && (
        <Choice
          label={say('place')}
          options={row.starts.map((start) => [String(start), describePlace(seats, start, wording)])}
          value={String(first)}
          onChange={(start) => setWanted({ section, row: rowName, first: Number(start) })}
        />
      )}
      <Button onPress={hold}>{say('holdPlace')}</Button>
    </fieldset>
  );
}
