/** The saved form of a lexicon's counts. Taggers and treebank grammars share it. */
import * as v from 'valibot';
import { LexiconCounts } from '../../estimation/lexicon/counts';
import { damaged } from '../../formats/saved/container';
import { checkIds, Count, Integer } from '../../formats/saved/parts';

export const SavedLexicon = v.object({
  tags: v.array(v.string()),
  words: v.array(v.tuple([v.string(), v.pipe(v.array(v.tuple([Integer, Count])), v.nonEmpty())])),
});

export function saveLexicon({ tags, words, tagsOfWord }: LexiconCounts): v.InferOutput<typeof SavedLexicon> {
  return {
    tags: tags.all,
    words: words.all.map((word, id) => [word, tagsOfWord[id].map(({ tag, count }) => [tag, count])]),
  };
}

export function loadLexicon({ tags, words }: v.InferOutput<typeof SavedLexicon>): LexiconCounts {
  const lexicon = new LexiconCounts();
  for (const tag of tags) lexicon.tags.intern(tag);
  for (const [word, counts] of words) {
    for (const [tag, count] of counts) {
      checkIds([tag], 0, tags.length);
      lexicon.add(word, tags[tag], count);
    }
  }
  if (tags.some((_, tag) => lexicon.tagTotals[tag] === undefined)) throw damaged('it has a tag without words');
  return lexicon;
}
