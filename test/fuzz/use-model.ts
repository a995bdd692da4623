import assert from 'node:assert/strict';
import { UserError } from '../../server/src/core/util/errors';
import { RUN } from '../support/texts';

/** Nothing, for a refusal. Any other exception is a fault. */
export function unlessRefused(work) {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
  }
}

/** JSON would print it as `null`, which stands for a probability of zero. */
function assertNoNaN(value, what) {
  JSON.stringify(value, (key, own) => (assert.ok(!Number.isNaN(own), `NaN in ${what}, at ${key}`), own));
}

/** Asks a model for all that it can do, with words from `text` and from its own sample. */
export function useModel(model, text: string, { random, below, pick }) {
  const known = text.match(/\p{Ll}+/gu) ?? ['owl'];
  const sampled = unlessRefused(() => model.sample?.({ random, length: 6 }).words) ?? [];
  const words = sampled.length > 0 && below(2) ? sampled : Array.from({ length: 1 + below(4) }, () => pick(known));
  const uses = {
    decode: () => model.decode?.({ words }, { ...RUN, best: pick([undefined, 3]), posteriors: true }).details(),
    score: () => model.score?.({ words }, RUN),
    explain: () => model.explain?.({ words }, RUN),
    draw: () => model.draw?.(words),
    split: () => model.tokenizer.sentences(words.join(' ')),
  };
  for (const [name, use] of Object.entries(uses)) assertNoNaN(unlessRefused(use), name);
  for (const [name, write] of Object.entries<(warn) => string>(model.texts ?? {})) {
    const written = unlessRefused(() => write(() => {})) ?? '';
    assert.ok(/NaN/.test(text) || !/NaN/.test(written), `NaN in the model as ${name}`);
  }
}
