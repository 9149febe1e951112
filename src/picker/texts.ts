/** A text with `{placeholders}`, or one for each plural form of its `{count}`. */
export type Text = string | Partial<Record<Intl.LDMLPluralRule, string>>;

/** Every word that the picker shows or speaks. A page replaces any of them through `texts`. */
export const TEXTS = {
  title: 'Choose your seats',
  people: 'People',
  morePeople: 'One more person',
  fewerPeople: 'One person fewer',
  wheelchairs: 'Wheelchair places',
  moreWheelchairs: 'One more wheelchair place',
  fewerWheelchairs: 'One wheelchair place fewer',
  category: 'Category',
  anyCategory: 'All',
  best: 'Best available',

  map: 'Seat map. The list after it has the same seats.',
  stage: 'Stage',
  zoomIn: 'Zoom in',
  zoomOut: 'Zoom out',
  wholeHall: 'Whole hall',
  twoFingers: 'Use two fingers to move the map',
  onOffer: 'Available',
  notOffered: 'Free, but not for this party',
  taken: 'Taken',
  yours: 'Yours',
  whyNotOffered: 'Your party would not fit there, or would leave seats that others could not use.',
  whyKept: 'That seat is kept for wheelchair users and their companions.',
  whyNoWheelchair: 'Your party needs wheelchair places, and there are none there.',
  whyOtherCategory: 'That seat is in another category.',
  whyAreaNotOffered: 'We cannot offer standing places there to your party.',
  whyTaken: 'That seat is taken.',

  list: 'Or choose from a list',
  section: 'Section',
  noSection: 'Main floor',
  row: 'Row',
  rowOrOther: 'Row or place',
  place: 'Seats',
  holdPlace: 'Hold these seats',
  sectionName: 'Section {name}',
  rowName: 'Row {name}',
  tableName: 'Table {name}',
  areaName: '{name}, standing',
  seatNames: { one: 'seat {names}', other: 'seats {names}' },
  seatRange: '{first}–{last}',
  partyOf: { one: '1 person', other: '{count} people' },
  freePlaces: '{count} free',
  priceEach: '{price} each',

  promptTitle: 'No seats chosen yet',
  prompt: {
    one: 'Pick a spot on the map, and we will hold a seat for you there.',
    other: 'Pick a spot on the map, and we will hold {count} seats together for you there.',
  },
  promptStanding: 'Pick a standing area on the map, and we will hold places for you there.',
  promptSection: 'Pick a part of the hall to see its seats.',
  holding: 'Holding your seats…',
  held: 'Held for you',
  timeLeft: '{time} left',
  endingSoon: 'Your hold ends soon.',
  endingForGood: 'Your hold ends soon, and cannot be renewed again.',
  renew: 'More time',
  release: 'Release',
  required: 'Choose your seats first.',

  nearest: 'We have held the nearest seats instead.',
  renewed: 'You have more time.',
  released: 'Your seats were released.',
  ranOut: 'Your time ran out, and the seats were released.',
  holdAgain: 'Hold them again',
  booked: 'Your seats are booked.',
  offered: 'Seats have come free, and we are holding them for you.',
  refused: 'Sorry, we could not find those seats for your party.',
  refusedKeepsHold: 'Sorry, we could not find those seats for your party. You still have the ones above.',
  failed: 'That did not work. Please try again.',

  loading: 'Loading the seats…',
  notOpen: 'Booking has not opened yet. The seats will appear here when it does.',
  opensAt: 'Booking opens on {time}. The seats will appear here when it does.',
  paused: 'Booking is paused for a moment. It will carry on here by itself.',
  closed: 'Booking has closed.',
  soldOut: 'Sold out. Seats sometimes come free again.',
  noPlace: {
    one: 'We cannot offer a single seat at the moment.',
    other: 'We cannot offer {count} seats together at the moment.',
  },
  noPlaceInCategory: 'There is nothing for your party in {category} at the moment.',
  onlyStanding: 'Only standing places are left for your party.',
  stand: 'Take standing places',
  showAll: 'Show all categories',
  sitApart: 'Sit apart',
  joinWaiting: 'Join the waiting list',
  waiting: {
    one: 'You are on the waiting list for one seat. If one comes free, we will hold it for you here.',
    other:
      'You are on the waiting list for {count} seats. If they come free, we will hold them for you here.',
  },
  leaveWaiting: 'Leave the waiting list',
  lost: 'The connection is lost. Trying again…',
  expired: 'This page has timed out. Reload it to carry on.',
  reload: 'Reload',
  unavailable: 'Seats cannot be chosen here at the moment.',
} satisfies Record<string, Text>;

export type TextName = keyof typeof TEXTS;
export type Say = (name: TextName, values?: Record<string, string | number>) => string;

/** A language that the browser does not accept, such as `en_GB`, gives way to the browser's own. */
export function localeOf(lang: string | undefined): string | undefined {
  try {
    return Intl.getCanonicalLocales(lang || [])[0];
  } catch {
    return undefined;
  }
}

export function speaker(replaced: Partial<Record<TextName, Text>>, locale?: string): Say {
  const ownPlurals = new Intl.PluralRules('en');
  const pagePlurals = new Intl.PluralRules(locale);
  return (name, values = {}) => {
    const text: Text = replaced[name] ?? TEXTS[name];
    const form = (replaced[name] ? pagePlurals : ownPlurals).select(Number(values.count));
    const template = typeof text === 'string' ? text : (text[form] ?? text.other ?? '');
    return template.replace(
      /\{(\w+)\}/g,
      (whole, key: string) => values[key]?.toLocaleString(locale) ?? whole,
    );
  };
}
