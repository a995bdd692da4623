import assert from 'node:assert/strict';
import { optionsOf, type Training, withChoice } from '../../client/src/training/options';
import { DEFAULT_SETTINGS } from '../../server/src/protocol/settings';
import type { TrainingChoices } from '../../server/src/protocol/training';

function keysOf(training: Pick<Training, 'kind'> & Partial<Training>, choices: TrainingChoices = {}): string[] {
  return optionsOf({ isPlainText: false, settings: DEFAULT_SETTINGS, ...training }, choices).map(({ key }) => key);
}

describe('the options of training', () => {
  it('include a parameter only with its smoothing', () => {
    assert.deepEqual(keysOf({ kind: 'lm' }), ['order', 'smoothing']);
    assert.deepEqual(keysOf({ kind: 'tagger' }, { smoothing: 'add-lambda' }), ['order', 'smoothing', 'lambda']);
    assert.deepEqual(keysOf({ kind: 'automaton' }, { smoothing: 'epsilon' }), [
      'alpha',
      'smoothing',
      'epsilon',
      'classes',
    ]);
  });

  it('leave out what a comparison varies, and ask how plain text is split', () => {
    assert.deepEqual(keysOf({ kind: 'lm', varies: 'smoothing', isPlainText: true }), ['order', 'tokenized']);
    assert.ok(!keysOf({ kind: 'automaton', varies: 'alpha' }).includes('alpha'));
  });

  it('lose a parameter with its smoothing', () => {
    const choices = withChoice({ order: 2, smoothing: 'add-lambda', lambda: 1 }, 'smoothing', 'katz');
    assert.deepEqual(choices, { order: 2, smoothing: 'katz' });
  });
});
