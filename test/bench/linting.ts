import assert from 'node:assert/strict';
import { join } from 'node:path';
import { writeGrammar } from '../../server/src/core/formats/grammar/write-grammar';
import { relativeFrequencyGrammar } from '../../server/src/core/models/pcfg/count-rules';
import { countRules } from '../../server/src/core/models/pcfg/train';
import { checkSource } from '../../server/src/core/operations/check';
import { statistics } from '../../server/src/core/reports/statistics';
import { sentencesOf } from '../../server/src/core/sources/source';
import { DEFAULT_SETTINGS } from '../../server/src/protocol/settings';
import { file } from '../support/scratch';
import { readSource } from '../support/sources';
import { medianSeconds, nltk, report, wallSeconds } from './measure';

const lint = (path) => checkSource(readSource(path), DEFAULT_SETTINGS.check);

export function linting(data) {
  const [train, dev] = ['ewt/train.pos', 'ewt/dev.pos'].map((name) => join(data, name));
  for (const name of ['ewt/train.pos', 'entities/train.iob', 'ewt/dev.conllu']) {
    const path = join(data, name);
    const { tokens } = statistics([readSource(path)]);
    const targets = path === train ? { atLeast: 2e6, peer: tokens / nltk('tagger', train, dev).reading } : {};
    report(`Reading and linting ${name}`, tokens / medianSeconds(15, () => lint(path)), 'tokens/s', targets);
  }

  // Symbols are renamed, since NLTK refuses names such as PRP$.
  const grammar = relativeFrequencyGrammar(
    countRules(sentencesOf(readSource(join(data, 'gum/train.mrg'))), {}, { vertical: 2, horizontal: 1 }),
  );
  const words = grammar.words.map((word) => word.replace(/["\\]/g, (mark) => `<${mark.charCodeAt(0)}>`));
  const path = file(
    'gum.pcfg',
    writeGrammar({ ...grammar, words, symbols: grammar.symbols.map((_, symbol) => `X${symbol}`) }),
  );
  const seconds = wallSeconds(() => assert.deepEqual(lint(path), []));
  const peer = nltk('grammar', path).seconds;
  report(`Reading and linting ${grammar.rules.length} rules, first run`, seconds, 's', { atMost: 1, peer });
}
