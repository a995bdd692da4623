/** Opens the models that a user writes by hand: grammars and `.hmm` files. */
import { counted } from '../../protocol/numbers';
import { DEFAULT_SETTINGS } from '../../protocol/settings';
import { FailureCauses } from '../checks/failure-causes';
import { checkGrammar } from '../checks/grammar';
import { ruleRange } from '../checks/rule-edits';
import { skippedLines, unreadableParts, atLine } from '../checks/unreadable';
import { isGrammarFormat } from '../formats/detect';
import { readGrammar, type WrittenGrammar } from '../formats/grammar/written-grammar';
import { readMarkov } from '../formats/markov/read-markov';
import { RuleParser } from '../grammar/parser';
import type { Model } from '../interfaces/model';
import { namesOf, type TextSource } from '../sources/source';
import { UserError } from '../util/errors';
import { MIN_PROBABILITY } from '../util/log-space';
import type { Monitor } from '../util/monitor';
import { rightLinearParts } from './automaton/right-linear-model';
import { HmmModel } from './hmm/hmm-model';
import { ParserModel } from './pcfg/parser-model';

const TINY_NOTE = `Probabilities below ${MIN_PROBABILITY} are drawn as ${MIN_PROBABILITY}. Scores use their true values.`;

/** Adds to a view the lines of the model's file that could not be used. */
export function withSkippedLines<Shown extends object>({ skipped }: Model, view: Shown): Shown {
  return skipped ? { ...view, skipped } : view;
}

/** Reads several files as one grammar, since the rules and their lexicon are often two files. */
function readRules(sources: readonly TextSource[]): WrittenGrammar {
  const [{ lines, format }] = sources;
  const grammar =
    sources.length === 1 && isGrammarFormat(format)
      ? readGrammar(lines, format.layout)
      : readGrammar(sources.flatMap((source) => source.lines));
  if (grammar.rules.length > 0) return grammar;
  const unreadable = sources.length === 1 ? unreadableParts(grammar).at(0) : undefined;
  throw new UserError(`it has no rules${unreadable ? ` that can be read. ${atLine(unreadable)}` : ''}`);
}

function grammarModel(grammar: WrittenGrammar, isOneFile: boolean): Model {
  const model = new ParserModel({
    parser: new RuleParser(grammar),
    summary: `Grammar: ${counted(grammar.rules.length, 'rule')}, start ${grammar.symbols[grammar.start]}`,
    vocabulary: () => new Map(grammar.words.map((word) => [word, 1])),
    ruleLines: isOneFile ? grammar.rules.map((rule) => ruleRange(rule).start.line) : undefined,
    causes: new FailureCauses(grammar, isOneFile),
  });
  return Object.assign(
    model,
    rightLinearParts(grammar, isOneFile ? grammar.definitions.map(({ range }) => range.start.line) : undefined),
  );
}

function markovModel(grammar: WrittenGrammar): Model {
  const { model, lines } = readMarkov(grammar);
  return new HmmModel(model, lines, new FailureCauses(grammar));
}

/** Opens a hand-written model, even if it has errors. It warns of them, and each view names the skipped rules. */
export function openWrittenModel(sources: readonly TextSource[], monitor: Monitor): Model {
  const [grammar, isOneFile] = [readRules(sources), sources.length === 1];
  const errors = checkGrammar(grammar, DEFAULT_SETTINGS.check.tolerance).filter(({ severity }) => severity === 'error');
  const skipped = skippedLines(grammar, isOneFile);
  if (errors.length > 0) {
    const place = `${namesOf(sources)}${isOneFile ? `:${errors[0].range.start.line + 1}` : ''}`;
    monitor.warn(
      `${place}: used as written, with ${counted(errors.length, 'error')}. ${(skipped ?? errors[0]).message}`,
    );
  }
  const model = grammar.layout.isMarkov && isOneFile ? markovModel(grammar) : grammarModel(grammar, isOneFile);
  model.skipped = skipped;

  const [explain, draw] = [model.explain!.bind(model), model.draw?.bind(model)];
  const note = grammar.rules.some(({ logProbability }) => logProbability !== undefined) ? { note: TINY_NOTE } : {};
  model.explain = (sentence, options) => withSkippedLines(model, explain(sentence, options));
  if (draw) model.draw = (words, isWhole) => withSkippedLines(model, { ...note, ...draw(words, isWhole) });
  return model;
}
