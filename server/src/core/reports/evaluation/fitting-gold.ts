import type { Model } from '../../interfaces/model';
import { misfitOf, type Misfit } from '../../models/tag-set-fit';
import { namesOf, type TextSource } from '../../sources/source';

/** Gold files, each read from the column that is in the model's tag set where there is one. */
export interface FittingGold {
  gold: TextSource[];
  /** The column that was chosen instead of the usual one, if any. */
  column?: string;
  /** The warnings that the reader should see before any score. */
  notes: string[];
}

function noteOn(misfits: readonly Misfit[], consequence: (first: Misfit) => string): string[] {
  if (misfits.length === 0) return [];
  const [first] = misfits;
  return [`${namesOf(misfits.map(({ file }) => file))}: ${first.mismatch.message} ${consequence(first)}`];
}

export function fittingGold(model: Model, files: readonly TextSource[]): FittingGold {
  const byFile = files.map((file) => misfitOf(model, file));
  const misfits = byFile.filter((misfit) => misfit !== undefined);
  const [withColumn, withoutColumn] = [misfits.filter(({ column }) => column), misfits.filter(({ column }) => !column)];
  return {
    gold: files.map((file, at) => byFile[at]?.column?.source ?? file),
    column: withColumn[0]?.column!.name,
    notes: [
      ...noteOn(withoutColumn, () => 'The scores below therefore say little about the model.'),
      ...noteOn(withColumn, ({ column }) => `So it was scored on column ${column!.name.toUpperCase()}, which fits.`),
    ],
  };
}
