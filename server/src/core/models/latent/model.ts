import { counted } from '../../../protocol/numbers';
import { idleTimer } from '../../../protocol/sleep';
import type { View } from '../../../protocol/views';
import type { LabelSets } from '../../corpus/tag-set-match';
import type { Words } from '../../formats/corpus';
import { startPool, type ThreadPool, type Threads } from '../../interfaces/host';
import type { BatchOptions, Decoded, Model, RunOptions, Scored } from '../../interfaces/model';
import { Tokenizer } from '../../text/tokenizer';
import { withinLimits } from '../../util/errors';
import { DEFAULT_MARKOVISATION } from '../pcfg/count-rules';
import type { ParserModel } from '../pcfg/parser-model';
import { grammarModel } from '../pcfg/train';
import { LatentDecoder } from './decoder';
import { LatentLexicon } from './lexicon';
import { LatentParser } from './parser';
import { parserTables } from './parser-tables';
import { parsingWith, type ParsingSetup } from './pool-tasks';
import { saveLatent } from './saved';
import { START } from './skeleton';
import type { LatentModelData } from './trained';

/** A smaller batch is finished before another thread is ready. */
const MIN_SENTENCES_FOR_THREADS = 32;
const IDLE_MS = 2000;

const FALLBACK_NOTE = 'The latent grammar has no parse for this sentence, so this is the chart of a Markovised one.';

/**
 * A parser with latent annotations. Each part is built when it is first needed, since training only saves the model.
 */
export class LatentModel implements Model {
  readonly verb = 'parse';
  readonly kind = 'parser';
  private lazyTokenizer?: Tokenizer;
  private lazyFallback?: ParserModel;
  private lazyParser?: { setup: ParsingSetup; decoder: LatentDecoder };
  private pool?: ThreadPool;
  private terminateWhenIdle?: () => void;

  constructor(
    private readonly data: LatentModelData,
    private lazyLexicon?: LatentLexicon,
  ) {}

  get summary(): string {
    const { grammars, fallback } = this.data;
    const [{ cycles, lineages }] = grammars;
    const name = grammars.length === 1 ? 'Latent grammar' : `Product of ${grammars.length} latent grammars`;
    const states = counted(lineages.slice(START + 1).flat().length, 'state');
    return `${name}: ${counted(cycles, 'cycle')}, ${states}${grammars.length === 1 ? '' : ' each'}, ${counted(fallback.lexicon.words.size, 'word form')}`;
  }

  get tokenizer(): Tokenizer {
    return (this.lazyTokenizer ??= new Tokenizer(this.data.fallback.lexicon.vocabulary()));
  }

  readonly saved: Model['saved'] = () => ({
    kind: this.kind,
    options: { seed: this.data.seed },
    data: saveLatent(this.data),
  });

  knowsTag(tag: string): boolean {
    return this.data.skeleton.symbols.some(({ role, label }) => role === 'tag' && label === tag);
  }

  labelSets(): LabelSets {
    const labelsOf = (wanted: string): string[] =>
      this.data.skeleton.symbols.flatMap(({ role, label }) => (role === wanted ? (label ?? []) : []));
    return { tags: labelsOf('tag'), phrases: labelsOf('phrase') };
  }

  decode(sentence: Words, options: RunOptions): Decoded {
    return withinLimits(() => this.parser.decoder.decode(sentence, options)) ?? this.fallback.decode(sentence, options);
  }

  decodeAll(
    sentences: readonly Words[],
    { withDetails = false, onProgress, threads, ...run }: BatchOptions,
  ): Decoded[] {
    const { checkpoint, maxWords, best, posteriors } = run;
    const parse = parsingWith(this.parser.decoder);
    const pieces = sentences.map(({ words, tags, brackets }) => ({
      sentence: { words, tags, brackets },
      options: { maxWords, best, posteriors },
      withDetails,
    }));
    const pool = sentences.length < MIN_SENTENCES_FOR_THREADS ? startPool() : this.preparedPool(threads);
    return pool
      .map(pieces, (piece) => parse(piece, checkpoint), { checkpoint, onProgress })
      .map((sent, at) =>
        sent
          ? { ...sent, details: () => sent.details ?? this.decode(sentences[at], run).details() }
          : this.fallback.decode(sentences[at], run),
      );
  }

  score(sentence: Words, options: RunOptions): Scored {
    return withinLimits(() => this.parser.decoder.score(sentence, options)) ?? this.fallback.score(sentence, options);
  }

  explain(sentence: Words, options: RunOptions): View {
    const latentView = this.parser.decoder.explain(sentence, options);
    const view = latentView ?? this.fallback.explain(sentence, options);
    return !latentView && view.kind === 'chart' ? { ...view, note: view.note ?? FALLBACK_NOTE } : view;
  }

  /** Ends the worker threads now. Otherwise they wait `IDLE_MS` for another batch. */
  terminatePool(): void {
    this.pool?.terminate();
    this.pool = undefined;
  }

  private preparedPool(threads: Threads | undefined): ThreadPool {
    if (!this.pool) {
      const pool = (this.pool = startPool(threads));
      pool.prepare('parsing', this.parser.setup);
      this.terminateWhenIdle = idleTimer(IDLE_MS, pool.terminate.bind(pool));
    }
    // The timer starts after the batch, which may take longer than `IDLE_MS`.
    queueMicrotask(this.terminateWhenIdle!);
    return this.pool;
  }

  private get parser(): NonNullable<LatentModel['lazyParser']> {
    if (this.lazyParser) return this.lazyParser;
    const { skeleton, entryCounts, grammars } = this.data;
    const tables = parserTables(skeleton, grammars);
    const parser = new LatentParser(tables, (this.lazyLexicon ??= new LatentLexicon(skeleton, entryCounts)));
    return (this.lazyParser = { setup: { tables, entryCounts }, decoder: new LatentDecoder(parser) });
  }

  private get fallback(): ParserModel {
    return (this.lazyFallback ??= grammarModel(this.data.fallback, DEFAULT_MARKOVISATION));
  }
}
