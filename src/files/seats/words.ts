// What the words on a seat map mean, in the main European and East Asian languages.

const WHEELCHAIR =
  /wheel[ -]?chair|\bw\/c\b|\bwchr\b|accessib|\bada\b|handicap|disabled|♿|rollstuhl|rolli\b|barrierefrei|fauteuil roulant|\bpmr\b|\bufr\b|silla de ruedas|accesible|carrozzin|sedia a rotelle|disabil[ei]\b|rolstoel|mindervalide|cadeira de rodas|cadeirante|rullstol|kørestol|rullestol|pyörätuoli|wózk|vozíč|коляс|инвалид|轮椅|輪椅|无障碍|無障礙|車椅子|車いす|車イス|車ｲｽ|くるまいす|휠체어|장애인/i;
const COMPANION =
  /companion|carer|begleit|accompagn|acompañ|acompanh|begeleid|ledsag|opiekun|doprovod|сопровожд|陪|友善|介助|付添|同伴|동반|보호자/i;
const NEGATED = /\b(?:no|not|non|nicht|kein\w*)\b|inaccessib/i;

export const isWheelchairName = (name: string): boolean =>
  WHEELCHAIR.test(name) && !COMPANION.test(name) && !NEGATED.test(name);

export const isAccessName = (name: string): boolean => WHEELCHAIR.test(name) || COMPANION.test(name);

/** Matches the whole of a folded text. */
export const STAGE = new RegExp(
  `^(?:the|main)?(?:${'stage|screen|buhne|buehne|leinwand|podium|scene|ecran|escenario|pantalla|palco|palcoscenico|schermo|toneel|scen|scena|panggung|pitch|field|court|spielfeld|сцена|экран|舞台|舞臺|银幕|銀幕|屏幕|ステーシ|スクリーン|무대|스크린'.normalize('NFKD')})$`,
);

const TIERS = [
  /stalls|orchest|floor|\bpit\b|front|parkett|parket|parterre|parquet|platea|plateia|patio|zaal|innenraum|партер|池座|内场|內場|アリーナ|플로어/i,
  /circle|mezz|lo[gd]+e|box|\brang|corbeille|palc|ложа|бельэтаж|包厢|包廂/i,
  /balc[oó]|balkon|empore|anfiteatro|балкон|楼座|樓座|バルコニー/i,
  /galer|galler|paradis|loggione/i,
];

const UNKNOWN_TIER = 0.5;

function tierOfName(name: string): number {
  const tier = TIERS.findLastIndex((words) => words.test(name));
  return tier < 0 ? UNKNOWN_TIER : tier;
}

export const isTierName = (name: string): boolean => tierOfName(name) !== UNKNOWN_TIER;

/** How far back a section usually is, by its name or else its categories. Unknown ones come after the stalls. */
export function tierOf(section: string, seats: readonly { category?: string }[]): number {
  if (tierOfName(section) !== UNKNOWN_TIER) return tierOfName(section);
  const categories = [...new Set(seats.map(({ category = '' }) => category))];
  return categories.reduce((least, name) => Math.min(least, tierOfName(name)), Infinity);
}

/** -1 for a section on the left, 1 for one on the right. */
export function sideOf(section: string): number {
  if (/left|links|gauche|izquierd|sinistr|esquerd|лев|左|좌측/i.test(section)) return -1;
  return /right|rechts|droit|derech|destr|direit|прав|右|우측/i.test(section) ? 1 : 0;
}
