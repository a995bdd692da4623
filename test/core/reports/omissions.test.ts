import assert from 'node:assert/strict';
import { Reestimation } from '../../../server/src/core/reestimation/reestimation';
import { sampleReport } from '../../../server/src/core/reports/samples';
import { sourceOfText } from '../../../server/src/core/sources/source';
import { sum } from '../../../server/src/core/util/sum';
import { assertNear } from '../../support/assertions';
import { codesOf, problemsOf } from '../../support/problems';
import { TWO_TREES, CRANES, modelOf, QUIET, RUN } from '../../support/texts';

const OWLS = `S -> NP VP [1]
VP -> V NP [1] | V [0]
NP -> 'owls' [0.5] | 'mice' [0.5] | 'torches' [0]
V -> 'hunt' [0.9] | 'see' [0.1]
`;
const WEATHER = `start -> dry [1] | wet [0]
dry -> dry [0.5] | wet [0.5] | stop [0]
wet -> wet [0.5] | stop [0.5]
dry emits 'hat' [1] | 'boots' [0]
wet emits 'coat' [1]
`;

const explain = (name: string, text: string, sentence: string) =>
  modelOf(name, text).explain({ words: sentence.split(' ') }, RUN);
const problem = (name: string, text: string, sentence: string) =>
  modelOf(name, text).decode({ words: sentence.split(' ') }, RUN).problem;

describe('rules that cannot be read', () => {
  const broken = `${OWLS}NP -> 'bats [0.1]\nV 'fly' [0.1]\n`;

  it('are named by every view of the model', () => {
    const markov = modelOf('m.hmm', `${WEATHER}wet -> dry dry [0.1]\n`);
    const sampling = { count: 1, seed: 1 };
    for (const [view, lines] of [
      [explain('g.pcfg', broken, 'owls hunt mice'), [4, 5]],
      [explain('g.pcfg', broken, 'bats hunt mice'), [4, 5]],
      [sampleReport(modelOf('g.pcfg', broken), sampling, RUN, QUIET), [4, 5]],
      [modelOf('g.pcfg', "S -> 'a' S [0.5] | 'b' [0.5]\nS -> 'c [1]").draw(), [1]],
      [markov.explain({ words: ['hat', 'coat'] }, RUN), [5]],
      [markov.draw(), [5]],
      [sampleReport(markov, sampling, RUN, QUIET), [5]],
    ])
      assert.deepEqual(view.skipped.lines, lines);
    assert.match(explain('g.pcfg', broken, 'owls').skipped.message, /skipped, on lines 5, 6\. Line 5: /);
    assert.equal(explain('g.pcfg', OWLS, 'owls hunt mice').skipped, undefined);
  });

  it('include a merge conflict, which causes no other error', () => {
    const text = "S -> V [1]\nV -> 'a' [0.5]\n<<<<<<< HEAD\nV -> 'b' [0.5]\n=======\nV -> 'c' [0.5]\n>>>>>>> theirs\n";
    assert.match(explain('g.pcfg', text, 'a').skipped.message, /line 3\. This merge conflict/);
    assert.deepEqual(codesOf('g.pcfg', text), ['3 merge-conflict']);
  });
});

describe('a sentence without a parse', () => {
  it('names the rule of probability 0 that it needs, for a word or a phrase', () => {
    const view = explain('g.pcfg', OWLS, 'owls hunt torches');
    assert.equal(view.reason, "The sentence needs a rule that has probability 0: NP -> 'torches' (line 3).");
    assert.deepEqual([view.zeroWords, view.zeroRules], [[2], [{ rule: "NP -> 'torches'", line: 2 }]]);
    assert.match(problem('g.pcfg', OWLS, 'torches hunt'), /2 rules .*'torches' \(line 3\), VP -> V \(line 2\)/);
    assert.match(problemsOf('g.pcfg', `${OWLS}# accept: owls hunt`)[0].message, /probability 0: VP -> V/);
  });

  it('blames no such rule where it would not help', () => {
    assert.match(
      problem('g.pcfg', OWLS, 'hunt owls'),
      /^The grammar knows every word, but no rules join them into one S\.$/,
    );
    assert.match(problem('g.pcfg', OWLS, 'hunt torches'), /no rules join.* Every rule for “torches” has probability 0/);
  });

  it('names the start, the emission or the stop of a Markov model', () => {
    assert.match(problem('m.hmm', WEATHER, 'coat'), /probability 0: start -> wet \(line 1\)\.$/);
    assert.match(problem('m.hmm', WEATHER, 'boots coat'), /probability 0: dry emits 'boots' \(line 4\)\.$/);
    assert.match(explain('m.hmm', WEATHER, 'hat').note, /probability 0: dry -> stop \(line 2\)\.$/);
    assert.equal(problem('m.hmm', WEATHER, 'hat coat hat'), 'No path reaches word 3, “hat”.');
  });

  it('notices words that are known but for a capital or punctuation', () => {
    const view = explain('g.pcfg', OWLS, 'Owls hunt mice.');
    assert.match(view.reason, /no rule for “Owls”, “mice\.”\. The grammar does have “owls”, “mice”/);
    assert.deepEqual(view.respelt, ['owls', 'hunt', 'mice']);
    assert.equal(explain('g.pcfg', OWLS, 'Owls hunt bats').respelt, undefined);
    assert.match(problem('m.hmm', WEATHER, 'Hat coat'), /does have “hat”/);
    assert.deepEqual(explain('g.pcfg', "S -> 'Kim' 'left' '.' [1]", 'kim left.').respelt, ['Kim', 'left', '.']);
  });
});

describe('re-estimation', () => {
  function reestimate(name: string, text: string, data: string, options = {}) {
    const run = new Reestimation(
      [sourceOfText(name, text)],
      [sourceOfText('s.txt', data, { format: 'text' })],
      options,
      QUIET,
    );
    while (!run.isDone) run.advance();
    const result = run.result();
    return { ...result, said: result.report.paragraphs.join('\n') };
  }

  it('says which rules it made 0, and not those that were', () => {
    const { figures, said } = reestimate('g.pcfg', OWLS, 'owls hunt owls\n');
    assert.deepEqual(figures.zeroed, [
      { rule: "NP -> 'mice'", line: 3 },
      { rule: "V -> 'see'", line: 4 },
    ]);
    assert.match(said, /2 rules .* now have probability 0.*NP -> 'mice', V -> 'see'/);
    assert.match(reestimate('m.hmm', WEATHER, 'hat hat coat\n').said, /1 rule .*: wet -> wet\./);
  });

  it('learns from ordinary text what it learns from the bare words, and says what it changed', () => {
    const { text, said, figures } = reestimate('g.pcfg', OWLS, 'Owls hunt mice. owls, see "mice"!\nMice see bats.\n');
    assert.equal(text, reestimate('g.pcfg', OWLS, 'owls hunt mice\nowls see mice\n').text);
    assert.deepEqual([figures.sentences, figures.skipped], [2, 1]);
    assert.match(said, /Read 2 words in the model’s spelling: “Owls” as “owls”, “Mice” as “mice”\./);
    assert.match(said, /Ignored 6 punctuation marks/);
    assert.match(said, /such as “mice see bats”\. The grammar has no rule for “bats”\./);
    assert.equal(reestimate('m.hmm', WEATHER, 'Hat, coat.\n').figures.sentences, 1);
  });

  it('keeps brackets on their words when it drops punctuation', () => {
    const learn = (data: string) => reestimate('g.pcfg', CRANES, data, { keepBrackets: true }).text;
    assert.equal(learn('Cranes, chase (NP frogs in boots).\n'), learn('cranes chase (NP frogs in boots)\n'));
  });
});

describe('the next-best parses of a chart', () => {
  it('carry their own rules, whose product is their probability', () => {
    const ambiguous = `${TWO_TREES}(S (NP (N cranes) (N chase)) (VP (V frogs)))\n`;
    for (const view of [
      explain('g.pcfg', CRANES, 'cranes chase frogs in boots in boots'),
      explain('g.pcfg', "S -> S 'and' S E [0.3] | S [0.1] | 'a' [0.6]\nE -> [1]", 'a and a and a'),
      modelOf('t.mrg', ambiguous, 'parse').explain({ words: ['cranes', 'chase', 'frogs'] }, RUN),
    ]) {
      assert.ok(view.rivals.length > 0);
      for (const { entries, log10 } of view.rivals) {
        assertNear(sum(entries.map(({ rule }) => rule.log10)), log10);
        for (const { best, rule } of entries)
          assertNear(best, rule.log10 + sum(rule.children.map((child) => child.best)));
      }
    }
  });
});
