import assert from 'node:assert/strict';
import { optionsOf, textsFor, withChoice } from '../../client/src/training/options';
import { kindsFor } from '../../server/src/core/models/describe-kinds';
import { DEFAULT_SETTINGS } from '../../server/src/protocol/settings';

/** A kind as it arrives in the editor. */
const kind = (id, format = 'word-tag') =>
  JSON.parse(JSON.stringify(kindsFor(format, DEFAULT_SETTINGS).find((each) => each.id === id)));

const namesOf = (info, choices = {}, varies?) => optionsOf(info, choices, varies).map(([name]) => name);

describe('the options of training', () => {
  it('include a parameter only with its smoothing', () => {
    assert.deepEqual(namesOf(kind('lm')), ['order', 'smoothing']);
    assert.deepEqual(namesOf(kind('tagger'), { smoothing: 'add-lambda' }), ['order', 'smoothing', 'lambda']);
    assert.deepEqual(namesOf(kind('automaton'), { smoothing: 'epsilon' }), [
      'alpha',
      'smoothing',
      'epsilon',
      'classes',
    ]);
  });

  it('leave out what a comparison varies, and ask how plain text is split', () => {
    assert.deepEqual(namesOf(kind('lm', 'text'), {}, 'smoothing'), ['order', 'tokenized']);
    assert.deepEqual(namesOf(kind('automaton'), {}, 'alpha'), ['smoothing', 'discount', 'classes']);
  });

  it('lose a parameter with its smoothing', () => {
    const choices = withChoice(kind('lm'), { order: 2, smoothing: 'add-lambda', lambda: 1 }, 'smoothing', 'katz');
    assert.deepEqual(choices, { order: 2, smoothing: 'katz' });
  });

  it('decide whether a text format is offered', () => {
    const offered = (choices) => textsFor(kind('tagger'), choices).map(({ extension }) => extension);
    assert.deepEqual([{}, { order: 2 }, { order: 3 }].map(offered), [['hmm'], ['hmm'], []]);
  });
});
