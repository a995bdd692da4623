import * as v from 'valibot';
import { SMOOTHINGS } from '../../../protocol/training';
import type { Expansions } from '../../text/contractions';
import { damaged } from './container';

// This file has the parts that the schemas of several kinds of model share.

export const Integer = v.pipe(v.number(), v.safeInteger());
export const Whole = v.pipe(Integer, v.minValue(0));
export const Count = v.pipe(Integer, v.minValue(1));

export const SAVED_SMOOTHING = {
  smoothing: v.picklist(SMOOTHINGS),
  lambda: v.optional(v.pipe(v.number(), v.minValue(0), v.maxValue(1000))),
  discount: v.optional(v.pipe(v.number(), v.minValue(0), v.maxValue(1))),
};

export const SavedExpansions = v.array(v.tuple([v.string(), v.pipe(v.array(v.string()), v.nonEmpty())]));

export function saveExpansions(expansions: Expansions): v.InferOutput<typeof SavedExpansions> {
  return [...expansions].map(([form, words]) => [form, [...words]]);
}

export function checkIds(ids: readonly number[], lowest: number, count: number): void {
  if (ids.some((id) => id < lowest || id >= count)) throw damaged('it refers to something that it does not hold');
}
