// Cells that say yes or no, and words that turn a mark around.
import { Words } from '../words';

export const YES =
  /^(?:y|yes|t|true|1|x|w|wc|✓|✔|✔️|✅|☑|ja?|wahr|oui|vrai|s[iíì]m?|verdadero|vero|waar|tak|ano|kyllä|igen|evet|ναι|да|истина|是|有|○|〇|はい|예|o)$/i;
export const NO =
  /^(?:|n|no|f|false|0|[-–]|n\/a|none|null|nein|falsch|non|faux|falso|nee|onwaar|não|nej|nei|nie|ne|ei|nem|hayır|όχι|нет|ложь|否|无|無|×|✗|✘|❌|☐|いいえ|아니오|아니요)$/i;

/** A no that was meant: a dash or "n/a" only says that nothing is known. */
export const isPlainNo = (cell: string): boolean =>
  NO.test(cell) && !/^(?:|[-–]|n\/a|none|null)$/i.test(cell);

export const isFlag = (cell: string): boolean => YES.test(cell) || NO.test(cell);

const NOT = new Words(
  'not no non never nicht kein* pas niet geen não inte ej ikke nie ne ei nem не 未 不 非',
);

/** Whether a text has one of some words with a "not" before it. */
export const isNegated = (text: string, words: Words): boolean => NOT.areIn(words.wordBefore(text));

export const STATUS =
  new Words(`*status* state statut état estado situação stato stan stav tila *állapot* durum*
  zustand toestand κατάσταση статус состояние 状态 狀態 ステータス 状態 状況 상태`);
