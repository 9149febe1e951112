// What an edit changed, in the form's own labels and on the event's clock.
import { FIELD_LABELS } from '../words/plain-words';
import { POLICY_WORDS, shownTime } from '../words/words';
import { type Draft, PATHS, SEAT_CHOICE_WORDS } from './draft';

export type Change = [label: string, description: string];

function shown(draft: Draft, name: keyof typeof PATHS): string {
  switch (name) {
    case 'performance':
    case 'presale':
    case 'opens':
    case 'closes':
      return draft[name] && shownTime(draft[name]);
    case 'policy':
      return POLICY_WORDS[draft.policy];
    case 'seatChoice':
      return SEAT_CHOICE_WORDS[draft.seatChoice];
    case 'neverRefuse':
      return draft.neverRefuse ? 'Yes' : 'No';
    case 'mix':
      return draft.expected && draft.mix.slice(0, draft.maxGroup).join(', ');
    default:
      return String(draft[name] ?? '');
  }
}

export function changesBetween(before: Draft, after: Draft): Change[] {
  const names = Object.keys(PATHS) as (keyof typeof PATHS)[];
  return names.flatMap((name): Change[] => {
    const [was, is] = [before, after].map((draft) => shown(draft, name) || 'not set');
    return was === is ? [] : [[FIELD_LABELS[PATHS[name]], `${was} → ${is}`]];
  });
}
