import { isCorpusFormat } from '../../formats/detect';
import { CONLLU_ATTRIBUTES, readTokenQuery } from '../../formats/patterns/cql';
import { languageOf } from '../../formats/patterns/language';
import { readTreePattern } from '../../formats/patterns/tregex';
import type { TokenQuery } from '../../models/search/token-matcher';
import type { TreePattern } from '../../models/search/tree-pattern';
import { FileError } from '../files/files';
import type { Warn } from '../monitor';
import type { Source, TextSource } from '../sources/source';

/** A pattern, read in the language that each file calls for. Reading throws a `PatternError`. */
export class Query {
  readonly language: ReturnType<typeof languageOf>;
  private readonly read: { trees?: TreePattern; tokens?: TokenQuery } = {};

  constructor(private readonly text: string) {
    this.language = languageOf(text);
    if (this.language === 'trees') this.read.trees = this.trees;
    if (this.language === 'tokens') this.read.tokens = this.tokens;
  }

  get trees(): TreePattern {
    return (this.read.trees ??= readTreePattern(this.text));
  }

  get tokens(): TokenQuery {
    return (this.read.tokens ??= readTokenQuery(this.text));
  }

  isOnTrees({ format }: TextSource): boolean {
    return format.name === 'trees' && this.language !== 'tokens';
  }

  /** The sources that it can be asked of. It is an error if there are none. */
  *suited(sources: Iterable<Source>, warn: Warn): Generator<TextSource> {
    const refusals: FileError[] = [];
    let isAsked = false;
    for (const source of sources) {
      const refusal = source.kind === 'saved' ? 'it is a saved model, not a corpus' : this.refusalOf(source);
      if (refusal) refusals.push(new FileError(source.name, refusal));
      else if (source.kind === 'text') yield source;
      isAsked ||= !refusal;
    }
    if (!isAsked && refusals.length > 0) throw refusals[0];
    for (const { message } of refusals) warn(`${message}; skipped`);
  }

  private refusalOf(source: TextSource): string | undefined {
    const { format } = source;
    if (!isCorpusFormat(format) && format.name !== 'text') return 'it is a model, with no sentences to search';
    if (this.isOnTrees(source)) return undefined;
    if (this.language === 'trees') return `a tree pattern needs a treebank, and this reads as ${format.description}`;
    const lacking = [...this.tokens.attributes].find((attribute) => CONLLU_ATTRIBUTES.has(attribute));
    return lacking && format.name !== 'conllu' ? `only CoNLL-U has the attribute “${lacking}”` : undefined;
  }
}
