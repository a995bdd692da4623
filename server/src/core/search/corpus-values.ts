import { isPreterminal, walk } from '../corpus/tree';
import type { TextSource } from '../sources/source';
import { detached } from '../text/spelling';
import { tokensOf, type SearchedSentence } from './sentences';

const TAG_COLUMNS = ['upos', 'xpos'];
/** The number of sentences to sample, to see what kind of tags are in the columns that the query does not read. */
const SAMPLED_SENTENCES = 200;

/** The distinct values of the searched sentences, by attribute. `phrase` has the labels above the tags. */
export class CorpusValues {
  private readonly byAttribute = new Map<string, Set<string>>();
  private sampled = 0;

  of(attribute: string): Set<string> {
    return this.byAttribute.get(attribute) ?? this.byAttribute.set(attribute, new Set()).get(attribute)!;
  }

  /** Adds a sentence's values. `attributes` are the attributes that the query reads. */
  add(sentence: SearchedSentence, source: TextSource, attributes: ReadonlySet<string>): void {
    const isSampled = source.format.name === 'conllu' && this.sampled++ < SAMPLED_SENTENCES;
    const tokens = tokensOf(sentence, isSampled ? new Set([...attributes, ...TAG_COLUMNS]) : attributes);
    for (const [attribute, values] of Object.entries(tokens)) {
      const known = this.of(attribute);
      for (const value of values) if (value !== null) keep(known, value);
    }
    if (!sentence.tree) return;
    const [phrases, leaves] = [this.of('phrase'), this.of('leaf')];
    walk(sentence.tree, undefined, (node) => {
      if (node.kind !== 'phrase') keep(leaves, node.label);
      else if (!isPreterminal(node)) keep(phrases, node.label);
      return undefined;
    });
  }
}

function keep(known: Set<string>, value: string): void {
  if (!known.has(value)) known.add(detached(value));
}
