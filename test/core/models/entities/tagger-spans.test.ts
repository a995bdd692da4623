import assert from 'node:assert/strict';
import { edit } from '../../../support/editor';
import { file, treellis } from '../../../support/scratch';

const GOLD = 'Ada/B-PER Lee/I-PER saw/O Oslo/B-LOC ./O\n';
const FOUND = 'Ada/B-PER Lee/O saw/O Oslo/B-LOC ./O\n';

describe("a tagger's scores on span tags", () => {
  const score = (...flags: string[]) =>
    treellis(['eval', '--predicted', file('out.pos', FOUND), file('gold.pos', GOLD), ...flags]);

  it('are those of its spans, beside the fields for tokens', () => {
    assert.match(score().stdout, /^F1 50\.00 .* on 2 spans.*\n.*accuracy is 80\.00% on 5 tokens/);
    const [{ f1, spans, found, correctSpans, accuracy, correct, tokens }] = score('--json').rows();
    assert.deepEqual([f1, spans, found, correctSpans, accuracy, correct, tokens], [50, 2, 2, 1, 80, 4, 5]);
  });

  it('are only those of tokens with --as tagger', () => {
    assert.match(score('--as', 'tagger').stdout, /^Accuracy 80\.00%/);
  });

  it('are of spans in cross-validation too', () => {
    assert.match(treellis(['eval', '--folds', '2', file('gold.pos', GOLD.repeat(4))]).stdout, /^F1 100\.00 .* 8 spans/);
  });

  it('reach an editor without the panel, together with the warnings', async () => {
    const editor = edit('c.pos', `${GOLD.repeat(12)}Ada/B-PER Lee/I-PER saw Oslo/B-LOC ./O\n`);
    const { summary } = await editor.request('evaluate', { verb: 'tag' });
    assert.match(summary, /^F1 100\.00 .* on 4 spans.*c\.pos:13: left out 1 sentence/);
  });
});
