/** Lets a trained CRF follow a user's corrections at once, until it is trained again. */
import type { Words } from '../../formats/corpus';
import { forward } from '../../markov/forward-backward';
import type { Column } from '../../markov/lattice';
import { tagPosteriors } from '../../markov/posteriors';
import { canonical } from '../../text/spelling';
import { CORRECTED_TEMPLATES, type Corrections, type Crf } from './crf';
import { featureAt } from './templates';
import { WEIGHT_UNIT } from './weights';

/** A user's tag with a lower posterior than the first of these is raised to the second. */
const [MIN_POSTERIOR, TARGET_POSTERIOR] = [0.9, 0.95];
/** For a word that training saw this often, half of a correction goes to the word, and half to its context. */
const EVEN_COUNT = 4;

/** Returns the log odds of a tag at one position. */
function logOdds(crf: Crf, columns: readonly Column[], at: number, held: Column): number {
  const { tags, emissions } = columns[at];
  const isOther = (_: number, index: number): boolean => tags[index] !== held.tags[0];
  const others = { tags: tags.filter(isOther), emissions: emissions.filter(isOther) };
  const [withTag, without] = [held, others].map((column) => forward(crf.lattice(columns.with(at, column))).total);
  return withTag - without;
}

/**
 * Returns the corrections with which the model gives a sentence the tags that the user chose in it. They change only
 * the features that name the word itself, so no other word is affected.
 */
export function correctedFor(
  crf: Crf,
  before: Corrections | undefined,
  { words, tags = [] }: Words,
): Corrections | undefined {
  let corrections = before;
  const { chances } = tagPosteriors(crf.lattice(crf.columns(words, undefined, before)), crf.tagNames);
  tags.forEach((name, at) => {
    const tag = name === null ? undefined : crf.lexicon.tags.find(name);
    if (tag === undefined || chances[at].some((each) => each.tag === name && each.posterior >= MIN_POSTERIOR)) return;
    const [columns, held] = [undefined, tags].map((given) => crf.columns(words, given, corrections));
    const lack = Math.log(TARGET_POSTERIOR / (1 - TARGET_POSTERIOR)) - logOdds(crf, columns, at, held[at]);
    if (!(lack > 0)) return;
    const count = crf.lexicon.wordTotals[crf.lexicon.findWord(canonical(words[at])) ?? -1] ?? 0;
    const [shareOfWord, attributes] = [EVEN_COUNT / (EVEN_COUNT + count), crf.attributesOf(words)];
    const changed = new Map(corrections);
    for (const template of CORRECTED_TEMPLATES) {
      const share = template.parts.length === 1 ? shareOfWord : (1 - shareOfWord) / (CORRECTED_TEMPLATES.length - 1);
      const feature = featureAt(template, attributes, at);
      const row = changed.get(feature)?.slice() ?? new Int32Array(crf.tagNames.length);
      row[tag] += Math.round((share * lack) / WEIGHT_UNIT);
      changed.set(feature, row);
    }
    corrections = changed;
  });
  return corrections;
}
