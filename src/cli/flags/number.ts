import { InvalidArgumentError } from 'commander';

/** A parser for a flag that takes a whole number. */
export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It should be a whole number from ${least} to ${most}.`);
  };
}

/** A parser for a flag that takes whole numbers with commas between them. */
export function wholeNumbers(most: number): (text: string) => number[] {
  return (text) => text.split(',').map((part) => wholeNumber(0, most)(part.trim()));
}

/** A parser for a flag that takes a number such as 2 or 0.5. */
export function decimal(most: number): (text: string) => number {
  return (text) => {
    if (/^(\d+\.?\d*|\.\d+)$/.test(text) && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`It should be a number from 0 to ${most}, such as 0.5.`);
  };
}
