import { basename } from 'node:path';
import { checkGrammar } from '../checks/grammar';
import { ruleRange } from '../checks/rule-edits';
import { isGrammarFormat } from '../formats/detect';
import { readGrammar, type WrittenGrammar } from '../formats/grammar/written-grammar';
import { readMarkov } from '../formats/markov/read-markov';
import { sha256, writeContainer } from '../formats/saved/container';
import { UserError } from '../models/errors';
import { RuleParser } from '../models/pcfg/parser';
import { counted } from '../protocol/numbers';
import type { Verb } from '../protocol/request-parts';
import { DEFAULT_SETTINGS } from '../protocol/settings';
import { abilityOf, asCorpus, containerOf, verbFor } from './abilities';
import { rightLinearParts } from './automaton/right-linear';
import { aboutFile, FileError } from './files/files';
import { ParserModel } from './grammar/parser-model';
import { KIND_OF_VERB, KINDS, savedKind } from './kinds';
import { HmmModel } from './markov/hmm-model';
import type { Model } from './model';
import type { Monitor } from './monitor';
import { openArpa } from './ngram/open-arpa';
import { asText, namesOf, type Source, type TextSource } from './sources/source';
import type { TrainingOptions } from './training/options';

/** Rules and their lexicon are often two files. Their errors are told, and they are used all the same. */
function readRules(sources: readonly TextSource[], monitor: Monitor): WrittenGrammar {
  const [{ lines, format }] = sources;
  const grammar =
    sources.length === 1 && isGrammarFormat(format)
      ? readGrammar(lines, format.layout)
      : readGrammar(sources.flatMap((source) => source.lines));
  if (grammar.rules.length === 0) throw new UserError('it has no rules');
  const errors = checkGrammar(grammar, DEFAULT_SETTINGS.check.tolerance).filter(({ severity }) => severity === 'error');
  if (errors.length > 0) {
    const place = `${namesOf(sources)}${sources.length === 1 ? `:${errors[0].range.start.line + 1}` : ''}`;
    monitor.warn(`${place}: used as written, with ${counted(errors.length, 'error')}. ${errors[0].message}`);
  }
  return grammar;
}

function writtenGrammarModel(grammar: WrittenGrammar, isOneFile: boolean): Model {
  const model = new ParserModel({
    parser: new RuleParser(grammar),
    summary: `Grammar: ${counted(grammar.rules.length, 'rule')}, start ${grammar.symbols[grammar.start]}`,
    vocabulary: () => new Map(grammar.words.map((word) => [word, 1])),
    ruleLines: isOneFile ? grammar.rules.map((rule) => ruleRange(rule).start.line) : undefined,
  });
  return Object.assign(
    model,
    rightLinearParts(grammar, isOneFile ? grammar.definitions.map(({ range }) => range.start.line) : undefined),
  );
}

/** Loads a saved model, compiles a written one, or trains on sentences. */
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
    const texts = sources.map(asText);
    if (texts.every(({ format }) => format.name === 'pcfg'))
      return writtenGrammarModel(readRules(texts, monitor), texts.length === 1);
    if (texts.length === 1 && texts[0].format.name === 'hmm') {
      const { model, lines } = readMarkov(readRules(texts, monitor));
      return new HmmModel(model, lines);
    }
    if (texts.length === 1 && texts[0].format.name === 'arpa') return openArpa(texts[0], monitor);
    const kind = KINDS[options.kind ?? KIND_OF_VERB[verb]];
    return kind.train(kind.read(asCorpus(sources), options, monitor), options, monitor);
  });
}

/** The text of a `.treellis` file. It names its sources without their folders, so it is the same on every machine. */
export function savedText(model: Model, sources: readonly Source[]): string {
  const [first] = sources;
  if (first.kind === 'saved') return first.bytes.toString('utf8');
  if (!model.saved)
    throw new FileError(
      first.name,
      `${abilityOf(first).description} is a model as it stands, so there is nothing to save`,
    );
  const { kind, options, data } = model.saved();
  const origins = sources.map(asText).map(({ name, text }) => ({ name: basename(name), sha256: sha256(text) }));
  return writeContainer({ kind, options, sources: origins }, data);
}
