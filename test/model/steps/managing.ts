// What an operator does to the sale as a whole: its status, its settings and its names.
import { must, same } from '../check';
import { placesAmong, type Settings } from '../hall';
import { drawDistance } from '../halls';
import type { Model } from '../model';
import type { Play, Step } from '../play';
import { MINUTE_MS } from './wishes';

const CONTROL_AFTER = { pause: 'paused', resume: 'running', close: 'closed', callOff: 'closed' } as const;

export function control(play: Play, operation: keyof typeof CONTROL_AFTER) {
  const { model } = play;
  return play.call(operation, {}, (answer) => {
    if (model.control === 'closed' && CONTROL_AFTER[operation] !== 'closed')
      return same(answer, 'conflict', 'the error');
    model.control = CONTROL_AFTER[operation];
    model.isCalledOff ||= operation === 'callOff';
    same(answer.status, model.status(), 'the status');
  });
}

function reopen(play: Play) {
  const { model, hall } = play;
  return play.call('reopen', {}, (answer) => {
    if (model.nowMs >= Date.parse(hall.settings.sale?.closes ?? ''))
      return same(answer, 'conflict', 'the error');
    must(typeof answer !== 'string', 'a sale can be reopened within its window');
    if (model.control === 'closed') Object.assign(model, { control: 'running', isCalledOff: false });
  });
}

function isEveryBookingLegal(model: Model) {
  const loaded = model.live().filter((booking) => booking.isLoaded);
  return model.live().every((booking) => {
    const hasItsPlaces =
      model.hall.arePlacesReleased || placesAmong(booking.seats).length === booking.wheelchairs;
    return (
      hasItsPlaces &&
      booking.seats.every((seat) => model.isClear(seat, booking.isLoaded ? loaded : [booking]))
    );
  });
}

export function changeSettings(play: Play, changed: Partial<Settings>) {
  const { model, hall } = play;
  const before = hall.settings;
  return play.call('putEvent', { definition: { ...hall.definition(), ...changed } }, (answer) => {
    hall.settle({ ...before, ...changed });
    const isLegal = isEveryBookingLegal(model);
    same(typeof answer === 'string' ? answer : undefined, isLegal ? undefined : 'conflict', 'the error');
    if (!isLegal) hall.settle(before);
  });
}

/** In minutes from now: the presale, the opening and the close. */
const WINDOWS = {
  open: [
    [-20, -10, 600],
    [-20, -10, 90],
    [-20, -10, 12],
  ],
  notOpen: [
    [-10, 20, 300],
    [10, 30, 300],
    [-30, -20, -10],
  ],
};

function drawWindow({ dice, model }: Play, kind: keyof typeof WINDOWS) {
  const [presale, opens, closes] = dice
    .pick(WINDOWS[kind])
    .map((minutes) => new Date(model.nowMs + minutes * MINUTE_MS).toISOString());
  return { presale, opens, closes };
}

export const interrupt: Step = (play) => {
  const operation = play.dice.pick([
    'pause',
    'pause',
    'close',
    'callOff',
    'reschedule',
    'reschedule',
  ] as const);
  return operation === 'reschedule'
    ? changeSettings(play, { sale: drawWindow(play, 'notOpen') })
    : control(play, operation);
};

/** Does one of the things that an interrupted sale needs to go on. */
export const carryOn: Step = async (play) => {
  const { dice, model } = play;
  if (model.control === 'paused') return control(play, 'resume');
  if (model.control === 'closed' && (await reopen(play)) !== 'conflict') return;
  if (model.status() !== 'open')
    await changeSettings(play, { sale: dice.maybe(0.7, drawWindow(play, 'open')) });
};

export const editSettings: Step = (play) => {
  const { dice } = play;
  return changeSettings(
    play,
    dice.pick<Partial<Settings>>([
      { gap: dice.pick([0, 1, 2]) },
      { distance: drawDistance(dice, play.hall.settings.policy) },
      { companionSeats: dice.pick([0, 1, 2]) },
      { wheelchairPlaces: dice.pick(['kept', 'kept', 'released']) },
      { seatChoice: dice.pick(['free', 'guided']) },
    ]),
  );
};

/** One seat gets or loses its `blocked` mark on the map, or goes to another category. */
export const editMap: Step = (play) => {
  const { dice, model, hall } = play;
  const markable = hall.markable();
  if (markable.length === 0) return;
  const seat = dice.maybe(0.5, ...markable.filter((each) => each.isMarked)) ?? dice.pick(markable);
  const isLastOfItsCategory = !markable.some((other) => other !== seat && other.category === seat.category);
  const edited =
    dice.chance(0.7) || isLastOfItsCategory
      ? { isMarked: !seat.isMarked }
      : { category: dice.pick(markable).category };
  const { isMarked, category } = seat;
  Object.assign(seat, edited);
  const definition = hall.definition();
  Object.assign(seat, { isMarked, category });

  return play.call('putEvent', { definition }, (answer) => {
    if (edited.isMarked && model.owners.has(seat)) return same(answer, 'conflict', 'the error');
    must(typeof answer !== 'string', 'the edit breaks no booking');
    Object.assign(seat, edited);
    if (edited.isMarked) seat.isBlocked = true;
    if (edited.isMarked === false) model.unblock([seat]);
  });
};

/** A row, a section or a category gets a new name, or two of them swap theirs. */
export const relabel: Step = (play) => {
  const { dice, model, hall } = play;
  const [field, list] = dice.pick([
    ['row', 'rows'],
    ['section', 'sections'],
    ['category', 'categories'],
  ] as const);
  const [one, other] = dice.some(
    hall.seats.map((seat) => seat[field]),
    2,
  );
  const renames = other
    ? [
        { from: one, to: other },
        { from: other, to: one },
      ]
    : [{ from: one, to: dice.unique(field) }];
  return play.call('relabel', { [list]: renames }, (answer) => {
    must(typeof answer !== 'string', 'anything can be renamed');
    const renamed = (name) => renames.find(({ from }) => from === name)?.to ?? name;
    const wished = field === 'row' ? 'area' : field;
    for (const seat of hall.seats) seat[field] = renamed(seat[field]);
    for (const { wish } of model.groups.values()) wish[wished] = renamed(wish[wished]);
  });
};
