import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { Finder } from '../../server/src/core/search/finder';
import { Query } from '../../server/src/core/search/query';
import { searchedSentences } from '../../server/src/core/search/sentences';
import { ROOT } from '../support/scratch';
import { readSource } from '../support/sources';
import { measuredCommand, medianSeconds, report, wallSeconds } from './measure';

/** They mean the same in Tregex and in tgrep. */
const PATTERNS = ['NP < PP', 'VP << SBAR', '/^NP/ !< /^NN/', 'NP $. VP', 'S < (VP <, TO)', 'NP .. (VP < MD)'];

/** Gives what counts a pattern's matches in the file. */
function load(path) {
  const source = readSource(path);
  const sentences = [...searchedSentences(source, {}, () => {})];
  return (pattern) => {
    const finder = new Finder(new Query(pattern));
    return sentences.reduce((count, sentence) => count + finder.matchesIn(sentence, source).length, 0);
  };
}

function tgrep(path) {
  const python = process.env.TREELLIS_PYTHON ?? '/usr/bin/python3';
  return JSON.parse(
    execFileSync(python, [join(ROOT, 'test/bench/tgrep_peer.py'), path, ...PATTERNS], { encoding: 'utf8' }),
  );
}

export function searching(data) {
  const path = join(data, 'gum/train.mrg');
  const count = load(path);
  report('First tree pattern over gum/train.mrg, which indexes it', 1000 * wallSeconds(() => count('ROOT')), 'ms');
  tgrep(path).forEach((peer, index) => {
    const pattern = PATTERNS[index];
    const seconds = medianSeconds(5, () => count(pattern));
    report(`${pattern}, once loaded`, 1000 * seconds, 'ms', { atMost: 200, peer: 1000 * peer.seconds });
    report('  faster than tgrep', peer.seconds / seconds, '×', { atLeast: 30 });
    report(`  difference from its ${peer.count} matches`, Math.abs(count(pattern) - peer.count), '', { atMost: 0 });
  });
  report(
    'The whole command, search --count',
    measuredCommand(['search', PATTERNS[0], path, '--count']).wallSeconds,
    's',
  );
  const rewrite = ['rewrite', 'NP=object > VP', 'relabel object NP-OBJ', path];
  report('The whole command, rewrite to a diff', measuredCommand(rewrite).wallSeconds, 's');
  const countTokens = load(join(data, 'ewt/train.pos'));
  const seconds = medianSeconds(5, () => countTokens('[tag="JJ"]+ [tag="NN.*"]'));
  report('A token query over ewt/train.pos, once loaded', 1000 * seconds, 'ms');
}
