import { waysToAddWord } from '../../core/checks/add-word';
import { isMet } from '../../core/checks/expectations';
import { rescaleSiblings, toProbabilities } from '../../core/checks/renumber';
import { ruleAt } from '../../core/checks/rule-edits';
import { hasUselessRules } from '../../core/checks/useless-rules';
import type { WrittenGrammar } from '../../core/formats/grammar/written-grammar';
import { UserError } from '../../core/util/errors';
import { grammarSource } from '../../protocol/grammar-source';
import type { Settings } from '../../protocol/settings';
import type { Range } from '../../protocol/text';
import type { Action } from '../actions';
import type { Document } from '../documents/document';
import { documentReference } from '../models/model-files';
import type { RequestHandlers, Services } from '../services';
import { normalise } from './normalise';
import { outcomesOf } from './outcomes';
import { numberedRuleAt } from './places';
import { ruleUses } from './rule-uses';
import { isSafeFix } from './safe-fixes';

function grammarOf({ grammar }: Document): WrittenGrammar {
  if (!grammar) throw new UserError('This file is not a grammar.');
  return grammar;
}

/** The code actions at a position in a grammar, other than the fixes of its problems. */
export function grammarActions(
  document: Document,
  { start }: Range,
  { check }: Settings,
  wantsRefactors: boolean,
): Action[] {
  const grammar = document.grammar!;
  const actions: Action[] = [];
  const rule = ruleAt(grammar, start);
  const rescaling = rule && rescaleSiblings(grammar, rule, check.tolerance);
  if (rescaling && isSafeFix(grammar, rescaling, check))
    actions.push({ ...rescaling, kind: 'quickfix', isPreferred: numberedRuleAt(grammar, start) === rule });

  const failure = outcomesOf(grammar)?.find((outcome) => outcome.range.start.line === start.line && !isMet(outcome));
  if (failure && failure.words.length > 0 && grammar.rules.length > 0) {
    const title = failure.wantsParse ? 'Show why it has no parse' : 'Show its parse';
    actions.push({
      title,
      kind: 'quickfix',
      edits: [],
      command: { id: 'treellis.showExpectation', args: [document.uri, failure.range.start] },
    });
  }

  const { kind } = grammar.numbers;
  if (wantsRefactors && grammar.rules.length > 0 && (kind === 'weights' || kind === 'none')) {
    const title = kind === 'none' ? 'Give the rules equal probabilities' : 'Convert counts to probabilities';
    actions.push({
      title,
      kind: 'refactor.rewrite',
      edits: [],
      command: { id: 'treellis.toProbabilities', args: [document.uri] },
    });
  }
  if (wantsRefactors && hasUselessRules(grammar)) {
    actions.push({
      title: 'Remove useless rules',
      kind: 'refactor.rewrite',
      edits: [],
      command: { id: 'treellis.removeUselessRules', args: [document.uri] },
    });
  }
  if (
    wantsRefactors &&
    grammarSource(grammar.lines) &&
    (rule ?? grammar.rules.some(({ line }) => line === start.line))
  ) {
    actions.push({
      title: 'Find the trees that use this rule',
      kind: 'refactor.rewrite',
      edits: [],
      command: { id: 'treellis.findRuleUses', args: [document.uri, start] },
    });
  }
  return actions;
}

type Methods = `treellis/${'normalise' | 'toProbabilities' | 'addWord' | 'removeUselessRules' | 'ruleUses'}`;

export function grammarRequests(services: Services): Pick<RequestHandlers, Methods> {
  const { workspace, runner } = services;
  return {
    'treellis/normalise': ({ uri, symbol, keep }) => {
      const document = workspace.editable(uri);
      return { version: document.version, ...normalise(document, { symbol, keep }, workspace.settingsOf(uri).check) };
    },

    'treellis/toProbabilities': ({ uri }) => {
      const document = workspace.editable(uri);
      return { version: document.version, edits: toProbabilities(grammarOf(document)) };
    },

    'treellis/removeUselessRules': async ({ uri }, control) => {
      const document = workspace.editable(uri);
      const { version } = document;
      if (document.format.name !== 'pcfg') throw new UserError('This file is not a grammar.');
      const job = { model: documentReference(document), verb: 'parse', settings: workspace.settingsOf(uri) } as const;
      return { version, ...(await runner.run({ name: 'uselessRules', input: undefined, ...job, ...control })) };
    },

    'treellis/ruleUses': (params, control) => ruleUses(services, params, control),

    'treellis/addWord': ({ uri, words, index }) => {
      const document = workspace.editable(uri);
      if (words[index] === undefined) throw new UserError('The sentence has no such word.');
      const ways = waysToAddWord(grammarOf(document), words, index);
      if (ways.length === 0)
        throw new UserError("No symbol can take this word. Write a rule for it, such as  N -> 'owls'.");
      const choices = ways.map(({ symbol, fits, edits }) => ({ symbol, fits, edits: edits() }));
      return { version: document.version, choices };
    },
  };
}
