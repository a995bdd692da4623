import { basename } from 'node:path';
import { checkGrammar } from '../checks/grammar';
import { ruleRange } from '../checks/rule-edits';
import { readGrammar } from '../formats/grammar/written-grammar';
import type { Lines } from '../formats/lines';
import { readContainer, sha256, writeContainer } from '../formats/saved/container';
import { loadGrammar, loadTagger } from '../formats/saved/counts';
import { UserError } from '../models/errors';
import { RuleParser } from '../models/pcfg/parser';
import { counted } from '../protocol/numbers';
import type { FormatName, Verb } from '../protocol/requests';
import { DEFAULT_SETTINGS } from '../protocol/settings';
import { aboutFile, FileError } from './files';
import type { Model } from './model';
import { ParserModel } from './parser-model';
import { asText, type SavedSource, type Source, type TextSource } from './source';
import { TaggerModel } from './tagger-model';
import { annotatedSentences, grammarModel, train, type Monitor, type TrainingOptions } from './training';

interface Ability {
  /** The first is what the file does when no verb is named. */
  verbs: Verb[];
  description: string;
}

export const ABILITIES: Readonly<Record<FormatName, Ability>> = {
  'word-tag': { verbs: ['tag'], description: 'a tagged corpus' },
  vertical: { verbs: ['tag'], description: 'a tagged corpus' },
  conllu: { verbs: ['tag'], description: 'a CoNLL-U corpus' },
  trees: { verbs: ['parse', 'tag'], description: 'a treebank' },
  pcfg: { verbs: ['parse'], description: 'a grammar' },
  text: { verbs: [], description: 'plain text' },
};

const NEEDS: Readonly<Record<Verb, string>> = {
  tag: 'tagging needs a tagged corpus, a treebank or a saved tagger',
  parse: 'parsing needs a grammar, a treebank or a saved grammar',
};

interface SavedKind extends Ability {
  load(options: unknown, data: unknown): Model;
}

const SAVED_KINDS: ReadonlyMap<string, SavedKind> = new Map<string, SavedKind>([
  [
    'tagger',
    {
      verbs: ['tag'],
      description: 'a saved tagger',
      load(savedOptions, data) {
        const { counts, options } = loadTagger(savedOptions, data);
        return new TaggerModel(counts, options);
      },
    },
  ],
  [
    'grammar',
    {
      verbs: ['parse'],
      description: 'a saved grammar',
      load(options, data) {
        const { counts, markovisation } = loadGrammar(options, data);
        return grammarModel(counts, markovisation);
      },
    },
  ],
]);

function savedKind(name: string): SavedKind {
  const kind = SAVED_KINDS.get(name);
  if (!kind) throw new UserError(`this Treellis does not know models of the kind “${name}”; update Treellis`);
  return kind;
}

const containers = new WeakMap<SavedSource, ReturnType<typeof readContainer>>();

/** Asking what a saved model can do and then loading it checks and parses it once. */
function containerOf(source: SavedSource): ReturnType<typeof readContainer> {
  return containers.get(source) ?? containers.set(source, readContainer(source.bytes)).get(source)!;
}

export function abilityOf(source: Source): Ability {
  if (source.kind === 'text') return ABILITIES[source.format.name];
  return aboutFile(source.name, () => savedKind(containerOf(source).header.kind));
}

/** The verb that all of `sources` serve: the one asked for, or else their own. */
export function verbFor(sources: readonly Source[], wanted?: Verb): Verb {
  const abilities = sources.map(abilityOf);
  const verb = wanted ?? abilities[0].verbs.find((own) => abilities.every(({ verbs }) => verbs.includes(own)));
  const unable = abilities.findIndex(({ verbs }) => !verb || !verbs.includes(verb));
  if (verb && unable < 0) return verb;
  const need = verb ? NEEDS[verb] : 'a model is a tagged corpus, a treebank, a grammar or a saved model';
  throw new FileError(sources[unable].name, `it reads as ${abilities[unable].description}, and ${need}`);
}

export function namesOf(sources: readonly Source[]): string {
  return sources.length === 1 ? sources[0].name : `${sources[0].name} and ${counted(sources.length - 1, 'other file')}`;
}

/** Files that hold sentences to learn from or to score against. */
export function asCorpus(sources: readonly Source[]): TextSource[] {
  const grammar = sources.map(asText).find(({ format }) => format.name === 'pcfg');
  if (grammar) throw new FileError(grammar.name, 'it is a grammar, and annotated sentences are needed here');
  return sources.map(asText);
}

function writtenGrammarModel(
  { name, lines, isOneFile }: { name: string; lines: Lines; isOneFile: boolean },
  monitor: Monitor,
): Model {
  const grammar = readGrammar(lines);
  if (grammar.rules.length === 0) throw new UserError('it has no rules');
  const errors = checkGrammar(grammar, DEFAULT_SETTINGS.check.tolerance).filter(({ severity }) => severity === 'error');
  if (errors.length > 0) {
    monitor.warn(
      `${name}${isOneFile ? `:${errors[0].range.start.line + 1}` : ''}: used as written, with ${counted(errors.length, 'error')}. ${errors[0].message}`,
    );
  }
  return new ParserModel({
    parser: new RuleParser(grammar),
    summary: `Grammar: ${counted(grammar.rules.length, 'rule')}, start ${grammar.symbols[grammar.start]}`,
    vocabulary: () => new Map(grammar.words.map((word) => [word, 1])),
    ruleLines: isOneFile ? grammar.rules.map((rule) => ruleRange(rule).start.line) : undefined,
  });
}

/** Loads a saved model, compiles a grammar, or trains on annotated files. */
export function openModel(
  sources: readonly Source[],
  wanted: Verb | undefined,
  options: TrainingOptions,
  monitor: Monitor,
): Model {
  const verb = verbFor(sources, wanted);
  const [first] = sources;
  return aboutFile(namesOf(sources), () => {
    if (first.kind === 'saved' && sources.length === 1) {
      const { header, data } = containerOf(first);
      return savedKind(header.kind).load(header.options, data);
    }
    // Rules and their lexicon are often two files.
    if (sources.every((source) => asText(source).format.name === 'pcfg')) {
      const lines = sources.flatMap((source) => asText(source).lines);
      return writtenGrammarModel({ name: namesOf(sources), lines, isOneFile: sources.length === 1 }, monitor);
    }
    return train(verb, annotatedSentences(asCorpus(sources), monitor), options);
  });
}

/** The text of a `.treellis` file. It names its sources without their folders, so it is the same on every machine. */
export function savedText(model: Model, sources: readonly Source[]): string {
  const [first] = sources;
  if (first.kind === 'saved') return first.bytes.toString('utf8');
  if (!model.saved) throw new FileError(first.name, 'a grammar is a model as it stands, so there is nothing to save');
  const { kind, options, data } = model.saved();
  const origins = sources.map(asText).map(({ name, text }) => ({ name: basename(name), sha256: sha256(text) }));
  return writeContainer({ kind, options, sources: origins }, data);
}
