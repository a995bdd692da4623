import assert from 'node:assert/strict';
import { panelPage } from '../../client/src/panel/page';
import { readMessage, readState, type Subject } from '../../client/src/panel/schemas';
import {
  fixedModelOf,
  subjectAfterChanges,
  subjectAfterMove,
  subjectAfterReload,
  subjectAtCursor,
  subjectTyped,
  withPins,
} from '../../client/src/panel/subjects';

const position = { line: 3, character: 0 };

describe("the panel's page", () => {
  const page = panelPage({ cspSource: 'test:', script: 'test:/a"b.js', styleSheet: 'test:/a.css' });

  it('allows nothing but its own script and style sheet', () => {
    assert.match(page, /content="default-src 'none'; script-src test:; style-src test:"/);
  });

  it('has no inline script', () => {
    assert.deepEqual(page.match(/<script.*<\/script>/gs), ['<script src="test:/a&quot;b.js"></script>']);
  });
});

describe('what comes from the webview', () => {
  it('is read without fields that the protocol does not have', () => {
    const message = { type: 'submit', verb: 'tag', sentence: 'Owls hoot.' };
    assert.deepEqual(readMessage({ ...message, extra: 1 }), message);
  });

  it('is dropped if it is malformed', () => {
    const malformed = [
      null,
      'apply',
      { type: 'unknown' },
      { type: 'submit', verb: 'sample', sentence: '' },
      { type: 'selectResult', index: -1 },
      { type: 'revealRule', line: 1.5 },
      { type: 'selectRange', range: { start: position } },
      { type: 'editTree', range: { start: position, end: position }, edit: { kind: 'wrap' } },
      { type: 'pinTags', pins: { words: ['a'], tags: [1] } },
      { type: 'export', format: 'pdf', content: '', name: 'a', to: 'file' },
    ];
    for (const message of malformed) assert.equal(readMessage(message), undefined, JSON.stringify(message));
  });

  it('restores a state that went through JSON, and no other', () => {
    const state = { subject: { kind: 'tree', verb: 'parse', uri: 'file:///a.mrg', position }, pinned: true };
    assert.deepEqual(readState(JSON.parse(JSON.stringify(state))), state);
    assert.equal(readState({ subject: { kind: 'tree' } }), undefined);
    assert.equal(readState(undefined), undefined);
  });
});

describe("the panel's subject", () => {
  const trellis: Subject = { kind: 'sentence', verb: 'tag', uri: 'a', position };
  const chart: Subject = { kind: 'sentence', verb: 'parse', uri: 'a', position };
  const tree: Subject = { kind: 'tree', verb: 'parse', uri: 'a', position };
  const comparison: Subject = { ...tree, kind: 'comparison' };
  const expectation: Subject = { ...tree, kind: 'expectation' };

  it('keeps its kind of view within a file', () => {
    for (const subject of [trellis, chart, tree, comparison, expectation]) {
      assert.deepEqual(subjectAtCursor(subject, { uri: 'a', position, isOnTree: true }), subject);
    }
  });

  it('becomes a tree in another treebank and a trellis in another corpus, unless it is a chart', () => {
    assert.deepEqual(subjectAtCursor(trellis, { uri: 'b', position, isOnTree: true }), { ...tree, uri: 'b' });
    assert.deepEqual(subjectAtCursor(tree, { uri: 'b', position, isOnTree: false }), { ...trellis, uri: 'b' });
    assert.deepEqual(subjectAtCursor(chart, { uri: 'b', position, isOnTree: true }), { ...chart, uri: 'b' });
  });

  it('takes the grammar of its own accept line as the model, in each file', () => {
    assert.equal(fixedModelOf(subjectAtCursor(expectation, { uri: 'b', position, isOnTree: false })), 'b');
    assert.equal(fixedModelOf(chart), undefined);
  });

  it('keeps the latest pins of each sentence, until the corpus is edited', () => {
    const pins = [
      { words: ['a'], tags: ['X'] },
      { words: ['b'], tags: ['Y'] },
      { words: ['a'], tags: ['Z'] },
    ];
    const pinned = pins.reduce(withPins, trellis);
    assert.deepEqual(pinned.pins, pins.slice(1));
    assert.equal(
      subjectAfterChanges(pinned, [{ range: { start: position, end: position }, text: 'x' }]).pins,
      undefined,
    );
  });

  it('keeps its model and its drawing for a typed sentence, until the verb changes', () => {
    const drawn: Subject = { kind: 'typed', verb: 'tag', model: 'm', sentence: { text: '' }, draw: true };
    const same = subjectTyped(drawn, { verb: 'tag', sentence: 'a b', other: 'b a' });
    assert.deepEqual(same, { ...drawn, uri: undefined, sentence: { text: 'a b' }, other: undefined });
    const scored = subjectTyped(drawn, { verb: 'score', sentence: 'a b', other: 'b a' });
    assert.deepEqual(scored, {
      kind: 'typed',
      verb: 'score',
      uri: undefined,
      sentence: { text: 'a b' },
      other: { text: 'b a' },
    });
  });

  it('classifies a typed sentence while a classification is on show', () => {
    const classification: Subject = { kind: 'classification', verb: 'score', uri: 'a', models: ['b', 'c'] };
    assert.deepEqual(subjectTyped(classification, { verb: 'score', sentence: 'd' }), { ...classification, text: 'd' });
  });

  it('returns after a reload as the same report, but not as a re-estimation', () => {
    const choices = { alpha: 0.01, smoothing: 'per-word' } as const;
    const subject: Subject = {
      kind: 'report',
      verb: 'score',
      uri: 'a',
      report: { kind: 'held-out', of: 'automaton', choices },
    };
    assert.deepEqual(subjectAfterReload(readState(JSON.parse(JSON.stringify({ subject }))).subject), subject);
    assert.equal(subjectAfterReload({ kind: 'reestimation', verb: 'tag', uri: 'a', states: 2 }).kind, 'typed');
  });

  it('stays with its sentence when lines are added above', () => {
    const top = { line: 0, character: 0 };
    const moved = subjectAfterChanges(tree, [{ range: { start: top, end: top }, text: 'one\r\ntwo\r\n' }]);
    assert.deepEqual(moved, { ...tree, position: { line: 5, character: 0 } });
  });
});

describe('after a reload, the panel', () => {
  it('trains no parser unasked', () => {
    const about = { verb: 'parse', uri: 'file:///a.mrg' } as const;
    const heldOut = (of): Subject => ({ ...about, kind: 'report', report: { kind: 'held-out', of, choices: {} } });
    const subjects: Subject[] = [
      { ...about, kind: 'training' },
      { ...heldOut('parser'), isSlow: true },
      heldOut('grammar'),
    ];
    assert.deepEqual(
      subjects.map((subject) => subjectAfterReload(subject).kind),
      ['typed', 'typed', 'report'],
    );
  });
});

describe('after a file has moved, the subject', () => {
  const moved = (uri: string): string => uri.replace('old', 'new');

  it('names it by its new URI wherever it stands', () => {
    const report: Subject = {
      kind: 'report',
      verb: 'tag',
      uri: 'old',
      report: { kind: 'evaluation', gold: { uri: 'old2' } },
    };
    assert.deepEqual(subjectAfterMove(report, moved), {
      ...report,
      uri: 'new',
      report: { kind: 'evaluation', gold: { uri: 'new2' } },
    });
    const typed: Subject = { kind: 'typed', verb: 'parse', model: 'old', sentence: { text: 'old' } };
    assert.deepEqual(subjectAfterMove(typed, moved), { ...typed, model: 'new' });
  });

  it('stays the same object if it names no such file', () => {
    const tree: Subject = { kind: 'tree', verb: 'parse', uri: 'other', position };
    assert.equal(subjectAfterMove(tree, moved), tree);
  });
});
