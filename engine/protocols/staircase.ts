import { refuseUnknownKeys, requireWhole } from '../errors';
import { clamp } from '../math';
import type { Protocol } from './protocol';

export interface Staircase {
  /** Levels are whole numbers, and higher is harder. */
  readonly start: number;
  readonly min: number;
  readonly max: number;
  /** Right trials in a row that raise the level. The default is 1. */
  readonly upAfter?: number;
  /** Failed trials in a row that lower it. The default is 1. */
  readonly downAfter?: number;
  /** It ends after this many trials… */
  readonly trials: number;
  /** …or earlier, once it has changed direction this often. */
  readonly reversals?: number;
}

interface StaircaseProgress {
  readonly place: string;
  level: number;
  /** Right trials in a row if above zero, failed ones if below. */
  streak: number;
  direction: number;
  reversals: number;
  trials: number;
}

/** Trials that get harder after success and easier after failure. Each trial's plan is its level. */
export function staircase(rule: Staircase): Protocol<number> {
  refuseUnknownKeys('option of staircase', rule, [
    'start',
    'min',
    'max',
    'upAfter',
    'downAfter',
    'trials',
    'reversals',
  ]);
  const { start, min, max, upAfter = 1, downAfter = 1, trials, reversals = Number.MAX_SAFE_INTEGER } = rule;
  requireWhole("A staircase's lowest level", min, -Number.MAX_SAFE_INTEGER);
  requireWhole("A staircase's highest level", max, min);
  requireWhole("A staircase's first level", start, min, max);
  for (const [name, value] of Object.entries({ upAfter, downAfter, trials, reversals }))
    requireWhole(`A staircase's ${name}`, value, 1);

  const stairs: Protocol<number, StaircaseProgress> = {
    start: (place) => ({ place, level: start, streak: 0, direction: 0, reversals: 0, trials: 0 }),
    next(progress) {
      if (progress.trials >= trials || progress.reversals >= reversals) return undefined;
      return { plan: progress.level, place: `${progress.place}/${progress.trials}` };
    },
    record(progress, { outcome }) {
      progress.trials++;
      const direction = outcome === 'correct' ? 1 : -1;
      progress.streak = Math.sign(progress.streak) === direction ? progress.streak + direction : direction;
      if (progress.streak !== upAfter && progress.streak !== -downAfter) return;
      if (progress.direction === -direction) progress.reversals++;
      progress.direction = direction;
      progress.streak = 0;
      progress.level = clamp(progress.level + direction, min, max);
    },
  };
  return stairs;
}
