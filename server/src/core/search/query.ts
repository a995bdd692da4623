import { isCorpusFormat } from '../formats/detect';
import type { Source, TextSource } from '../sources/source';
import { FileError } from '../util/file-errors';
import type { Warn } from '../util/monitor';
import { CONLLU_ATTRIBUTES, readTokenQuery } from './cql/cql';
import type { TokenQuery } from './cql/token-matcher';
import { FileRemarks } from './file-remarks';
import { languageOf } from './language';
import type { TreePattern } from './tregex/tree-pattern';
import { readTreePattern } from './tregex/tregex';

/** A pattern, read in the language that each file calls for. Reading throws a `PatternError`. */
export class Query {
  readonly language: ReturnType<typeof languageOf>;
  private readonly read: { trees?: TreePattern; tokens?: TokenQuery } = {};

  constructor(readonly text: string) {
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

  /**
   * Yields the sources that the query can run on, and throws if there are none. `onModel` receives the warnings about
   * sources without sentences.
   */
  *suited(sources: Iterable<Source>, warn: Warn, onModel = warn): Generator<TextSource> {
    const [models, corpora] = [new FileRemarks(), new FileRemarks()];
    let firstRefusal: FileError | undefined;
    let isAsked = false;
    for (const source of sources) {
      const hasSentences = source.kind === 'text' && (isCorpusFormat(source.format) || source.format.name === 'text');
      const refusal = hasSentences
        ? this.refusalOf(source)
        : source.kind === 'saved'
          ? 'it is a saved model, not a corpus'
          : 'it is a model, with no sentences to search';
      if (refusal) {
        firstRefusal ??= new FileError(source.name, refusal);
        (hasSentences ? corpora : models).add(source.name, [`${refusal}; skipped`]);
      } else if (hasSentences) yield source;
      isAsked ||= !refusal;
    }
    if (!isAsked && firstRefusal) throw firstRefusal;
    for (const warning of corpora.warnings()) warn(warning);
    for (const warning of models.warnings()) onModel(warning);
  }

  private refusalOf(source: TextSource): string | undefined {
    const { format } = source;
    if (this.isOnTrees(source)) return undefined;
    if (this.language === 'trees') return `a tree pattern needs a treebank, and this reads as ${format.description}`;
    const lacking = [...this.tokens.attributes].find((attribute) => CONLLU_ATTRIBUTES.has(attribute));
    return lacking && format.name !== 'conllu' ? `only CoNLL-U has the attribute “${lacking}”` : undefined;
  }
}
