import * as v from 'valibot';
import { validated } from '../../formats/saved/container';
import { checkIds, Count, Integer, SAVED_SMOOTHING, SavedExpansions, saveExpansions } from '../../formats/saved/parts';
import type { TagCounts } from '../../interfaces/model';
import { loadLexicon, SavedLexicon, saveLexicon } from './saved-lexicon';
import type { TaggerCounts } from './tag-counter';
import type { TaggerOptions } from './tagger';
import { EDGE } from './transitions';

// Models are saved as counts, which are exact and small. The estimators turn them into probabilities on loading.

const SavedTaggerOptions = v.object({ order: v.picklist([2, 3]), ...SAVED_SMOOTHING });

/** In a trigram, -1 is the start or the stop. */
const SavedTagger = v.object({
  lexicon: SavedLexicon,
  trigrams: v.array(v.tuple([Integer, Integer, Integer, Count])),
  expansions: v.optional(SavedExpansions, []),
});

export type SavedTaggerCounts = TagCounts['data'];

export function saveTagger({ lexicon, trigrams, expansions }: TaggerCounts): SavedTaggerCounts {
  return {
    lexicon: saveLexicon(lexicon),
    trigrams,
    expansions: saveExpansions(expansions),
  };
}

export function loadTagger(options: unknown, data: unknown): { counts: TaggerCounts; options: TaggerOptions } {
  const { lexicon, trigrams, expansions } = validated(SavedTagger, data);
  for (const trigram of trigrams) checkIds(trigram.slice(0, 3), EDGE, lexicon.tags.length);
  return {
    counts: { lexicon: loadLexicon(lexicon), trigrams, expansions: new Map(expansions) },
    options: validated(SavedTaggerOptions, options),
  };
}
