import { evaluateModel } from '../../../server/src/core/evaluation/evaluate';
import { defineKind } from '../../../server/src/core/interfaces/kind';
import { annotatedSentences } from '../../../server/src/core/sources/annotated-sentences';
import { Tokenizer } from '../../../server/src/core/text/tokenizer';

/** Gives each known word the tag that it last had. It can neither score nor explain. */
function lookupModel(options, entries) {
  const known = new Map<string, string>(entries);
  return {
    verb: 'tag',
    kind: 'lookup-tagger',
    summary: `Lookup tagger: ${known.size} words`,
    tokenizer: new Tokenizer(new Map()),
    knowsTag: (tag) => [...known.values()].includes(tag),
    decode({ words }) {
      const tags = words.map((word) => known.get(word.slice(0, options.letters)) ?? options.unknownTag);
      return { output: words.map((word, at) => `${word}/${tags[at]}`).join(' '), tags, details: () => ({ tags }) };
    },
    texts: { tsv: () => entries.map((entry) => `${entry.join('\t')}\n`).join('') },
    saved: () => ({ kind: 'lookup-tagger', options, data: entries }),
  };
}

/** A second method of the family `tagger`. The source knows nothing of it. */
export const LOOKUP = defineKind({
  id: 'lookup-tagger',
  family: 'tagger',
  method: 'lookup',
  title: 'Lookup tagger',
  description: 'a lookup tagger',
  purpose: 'remembers the tag of each word',
  verb: 'tag',
  needs: ['tags'],
  assigns: ['tags'],
  options: {
    matchOn: {
      type: 'name',
      choices: [{ value: 'word' }, { value: 'prefix', meaning: 'its first letters' }],
      default: 'word',
      label: 'Match on',
      meaning: 'what is looked up',
    },
    letters: {
      type: 'integer',
      min: 1,
      max: 9,
      default: 3,
      when: { option: 'matchOn', is: ['prefix'] },
      label: 'Letters',
      meaning: 'the length of a prefix',
    },
  },
  texts: [{ extension: 'tsv', title: 'Table', isWriteOnly: true }],
  read: (sources, _options, monitor) => annotatedSentences(sources, monitor),
  train(sentences, { matchOn, letters }) {
    const options = { letters: matchOn === 'prefix' ? letters : undefined, unknownTag: 'X' };
    const pairs = [...sentences].flatMap(({ words, tags }) =>
      words.map((word, at) => [word.slice(0, options.letters), tags[at]]),
    );
    return lookupModel(options, [...new Map(pairs)]);
  },
  evaluate: evaluateModel,
  load: lookupModel,
});
