import { z } from 'zod';

export const MOST_SEED = 2 ** 31 - 1;

export const seedSchema = z.int().min(0).max(MOST_SEED);

export const progressSchema = z.custom<(fraction: number) => void>(
  (value) => typeof value === 'function',
  'should be a function',
);
