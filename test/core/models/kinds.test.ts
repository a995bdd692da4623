import assert from 'node:assert/strict';
import { Command } from 'commander';
import { optionsOf } from '../../../client/src/training/options';
import { defineEval } from '../../../server/src/cli/commands/eval';
import { defineTrain } from '../../../server/src/cli/commands/train';
import { resultLines } from '../../../server/src/cli/output/result-lines';
import { kindsFor } from '../../../server/src/core/models/describe-kinds';
import { KINDS } from '../../../server/src/core/models/kinds';
import { openModel } from '../../../server/src/core/models/open-model';
import { checkExtension, kindToTrain, trainModel, trainToText } from '../../../server/src/core/models/train';
import { crossValidate } from '../../../server/src/core/reports/evaluation/cross-validate';
import { evaluateOn } from '../../../server/src/core/reports/evaluation/evaluate-on';
import { sourceOfText } from '../../../server/src/core/sources/source';
import { TASKS } from '../../../server/src/core/tasks/tasks';
import { complete } from '../../../server/src/core/util/steps';
import { DEFAULT_SETTINGS } from '../../../server/src/protocol/settings';
import { edit } from '../../support/editor';
import { FERME, QUIET, RUN, TWO_TREES } from '../../support/texts';
import { LOOKUP } from './toy-kind';

const [corpus, trees, text] = [
  sourceOfText('c.pos', FERME),
  sourceOfText('t.mrg', TWO_TREES),
  sourceOfText('t.txt', 'il ferme la porte\n'),
];

function commandOf(define) {
  const program = new Command().exitOverride().configureOutput({ writeErr() {} });
  define(program);
  return program.commands[0].configureHelp({ helpWidth: 1000 }).action(() => {});
}

describe('a new kind of model, entered in the registry,', () => {
  before(() => KINDS.push(LOOKUP));
  after(() => KINDS.pop());

  /** Trains as `treellis train tagger` does with these flags. */
  function train(flags, format?) {
    const command = commandOf(defineTrain).parse(['tagger', 'c.pos', '-o', 'm', ...flags.split(' ')], { from: 'user' });
    return complete(trainToText(command.args[0], [corpus], format, command.opts(), QUIET));
  }

  function load(flags) {
    const bytes = Buffer.from(train(flags).text);
    return openModel([{ kind: 'saved', name: 'm.treellis', bytes }], undefined, {}, QUIET);
  }

  it('has its flags and their help', () => {
    const help = commandOf(defineTrain).helpInformation();
    assert.match(help, /--method <name> +hmm for tagger \(default\), .*, lookup for tagger\n/);
    assert.match(help, /--match-on <name> +lookup tagger: what is looked up \(default: word\) .*"word", "prefix"/);
    assert.match(help, /--letters <n> +lookup tagger: the length of a prefix \(default: 3\)/);
    assert.match(help, /\.fst or \.tsv file/);
    assert.match(help, /"automaton", "entities"\)/);
    assert.match(commandOf(defineEval).helpInformation(), /--method[^]*--letters/);
  });

  it('has its options checked', () => {
    assert.throws(() => train('--method lookup --match-on prefix --letters 10'), /whole number from 1 to 9/);
    assert.throws(() => train('--method lookup --letters 2'), /takes --letters only with --match-on prefix/);
    assert.throws(() => train('--method lookup --order 2'), /a lookup tagger has no option “order”/);
    assert.throws(() => train('--letters 2'), /a tagger has no option “letters”; it is for a lookup tagger/);
    assert.throws(() => train('--method guess'), /a tagger has no method “guess”; it has hmm, crf, lookup/);
    const options = { matchOn: 'prefix', letters: 1.5 };
    assert.throws(
      () => complete(trainModel('lookup-tagger', [corpus], options, QUIET)),
      /--letters from 1 to 9, not 1.5/,
    );
  });

  it('is trained with its defaults, saved, loaded and evaluated', () => {
    const model = load('--method lookup --match-on prefix');
    assert.equal(model.decode({ words: ['fermier', 'voir', 'vous'] }, RUN).output, 'fermier/N voir/V vous/X');
    // “la” and “ferme” each have two tags, so two of the seven tokens are wrong.
    assert.equal(evaluateOn(model, [corpus], RUN, QUIET).figures.correct, 5);
    const kind = kindToTrain('tagger', [corpus], { method: 'lookup' });
    assert.equal(crossValidate(kind, [corpus], 3, RUN, QUIET).figures.correct, 2);
  });

  it('leaves the family’s default method as it was', () => {
    assert.equal(train('--method hmm').text, train('--order 3').text);
  });

  it('is written only in its own formats', () => {
    assert.equal(train('--method lookup', 'tsv').text, 'il\tCL\nferme\tN\nla\tD\nvoit\tV\n');
    assert.throws(() => checkExtension('tagger', 'm.hmm', { method: 'lookup' }), /a \.treellis or a \.tsv file/);
    assert.throws(() => checkExtension('tagger', 'm.tsv'), /a \.treellis or a \.hmm file/);
  });

  it('is offered in the editor, with its options, for the files that have its layers', async () => {
    const offered = async (name, content) =>
      JSON.parse(JSON.stringify(await edit(name, content).request('kinds'))).find(({ id }) => id === LOOKUP.id);
    const kind = await offered('c.pos', FERME);
    assert.deepEqual([kind.title, kind.family, kind.texts[0].title], ['Lookup tagger', 'tagger', 'Table']);
    const rows = (choices) => optionsOf(kind, choices).map(([, option]) => `${option.label}: ${option.default}`);
    assert.deepEqual(rows({}), ['Match on: word']);
    assert.deepEqual(rows({ matchOn: 'prefix' }), ['Match on: word', 'Letters: 3']);
    assert.equal(await offered('t.txt', 'il ferme la porte\n'), undefined);
  });

  it('says plainly that it can neither score nor explain', async () => {
    const model = load('--method lookup');
    assert.throws(() => resultLines('score', model, RUN)([{ words: ['il'] }], () => {}), /no probability of its own/);
    const context = { model: () => ({ model }), monitor: QUIET, run: RUN };
    await assert.rejects(() => TASKS.explain(context, { sentence: { text: 'il' } }), /cannot explain/);
  });
});

describe('the kinds of model', () => {
  it('are offered by the layers that a format holds', () => {
    const ids = (format) => kindsFor(format, DEFAULT_SETTINGS).map(({ id }) => id);
    assert.deepEqual(ids('text'), ['lm', 'automaton']);
    assert.deepEqual(ids('conllu'), ['lm', 'automaton', 'tagger', 'entities', 'crf-tagger', 'crf-entities']);
    assert.deepEqual(ids('trees'), ['lm', 'automaton', 'tagger', 'grammar', 'parser', 'crf-tagger']);
    assert.deepEqual(ids('pcfg'), []);
  });

  it('show the defaults of the settings', () => {
    const [lm] = kindsFor('text', { ...DEFAULT_SETTINGS, lm: { order: 5, smoothing: 'katz' } });
    assert.deepEqual([lm.options.order.default, lm.options.smoothing.default], [5, 'katz']);
  });

  for (const [kind, source, options, message] of [
    ['parser', corpus, {}, /c\.pos: it reads as a tagged corpus, and parsing needs a treebank to train a parser on/],
    ['tagger', text, {}, /plain text, and tagging needs a tagged corpus, a CoNLL-U corpus or a treebank/],
    ['tagger', corpus, { alpha: 1 }, /a tagger has no option “alpha”; it is for an automaton/],
    ['automaton', text, { order: 3 }, /no --order/],
    ['grammar', trees, { vertical: 0 }, /a grammar takes --vertical from 1 to 9, not 0/],
    ['grammar', trees, { keepTraces: 'yes' }, /--keep-traces is true or false/],
    ['lm', text, { order: '2' }, /from 1 to 6/],
    ['stemmer', text, {}, /no kind of model “stemmer”; the kinds are tagger, grammar/],
  ]) {
    it(`refuse to train ${kind} on ${source.name} with ${JSON.stringify(options)}`, () => {
      assert.throws(() => complete(trainModel(kind, [source], options, QUIET)), message);
    });
  }
});
