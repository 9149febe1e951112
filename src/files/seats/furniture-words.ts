// The words by which a seat map calls something a table, a sofa, a box or a standing area.
import type { SeatMapOptions } from '../seat-map-options';
import { fold } from '../text';
import { Words } from '../words';

export const TABLE_WORDS = `table tisch mesa tavolo tafel bord pöytä stół stolik stůl asztal стол столик 桌 桌子 餐桌
  テーブル 卓 테이블`;

export const TABLE = new Words(`${TABLE_WORDS} tables *tisch *tische mesas tavoli tafels booth booths`);

export const BOX = new Words(
  'box boxes loge logen suite skybox palco palchi baignoire loża lóže ложа 包厢 包廂 ボックス 박스',
);

export const SOFA =
  new Words(`*sofa sofas couch couches settee loveseat* love-seat* double-seat* twin-seat* couple-seat* two-seater
  2-seater doppelsitz* partnersitz* kuschelsitz* canapé* divano divani divanetto duoseat duozit soffa kanapa диван
  沙发 沙發 情侣座 ソファ ペアシート 소파 커플석`);

export const isPieceName = (name: string): boolean => [TABLE, SOFA, BOX].some((words) => words.areIn(name));

/** More people than this, with no word to say what holds them, are not taken to sit at one table. */
export const LARGEST_TABLE = 30;

const STANDING =
  new Words(`standing standees general-admission sro lawn stehpl* stehbereich stehparkett debout de-pie in-piedi
  staanplaats* staan em-pé ståplat* ståplads* ståplass* seisoma* stojące stání állóhely* стояч* танцпол
  站票 站席 站区 站區 立見 立ち見 スタンディング 스탠딩 입석`);

const SEATED = new Words('no not non kein* seated seating');

/** "General admission" in short. It may also be the row after FA, so it says nothing by itself. */
export const isGa = (name: string): boolean => /^g\.?a\.?$/i.test(name);

const saysStanding = (name: string): boolean =>
  (STANDING.areIn(name) || /\bGA\b(?!$)|. GA$/.test(name)) && !SEATED.areIn(name);

/** The test for the name of a standing area: the user's own list, else the words. */
export function standingTest({ standing }: SeatMapOptions): (name: string) => boolean {
  if (!standing) return saysStanding;
  const names = new Set(standing.map((name) => fold(String(name))));
  return (name) => name !== '' && names.has(fold(name));
}

const PEOPLE = new Words(
  'places seats people persons pax guests standing plätze personen personnes personas posti stehpl* 人 名',
);

/** "Standing (120)" and "Pit, capacity 80" as a name and a capacity. The 2 of "Standing 2" is part of the name. */
export function nameAndCapacity(label: string): { name: string; capacity?: number } {
  const number = /\d{1,3}(?:[,.]\d{3})+|\d+/g;
  const found = [...label.matchAll(number)].at(-1);
  if (!found) return { name: label };
  const [before, after] = [label.slice(0, found.index), label.slice(found.index + found[0].length)];
  const lead = /(?:[([:]|\b(?:capacity|cap|max|kapazität|capacité|aforo)\b)[\s.:]*$/i;
  const isCount = PEOPLE.areIn(after) || (lead.test(before) && /^[\s)\]]*$/.test(after));
  const capacity = Number(found[0].replace(/\D/g, ''));
  if (!isCount || capacity === 0) return { name: label };
  const name = before.replace(lead, '').replace(/[\s([:,–-]+$/, '') || after.trim();
  return { name, capacity };
}
