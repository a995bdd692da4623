import assert from 'node:assert/strict';
import { Finder } from '../../../server/src/core/search/finder';
import { Query } from '../../../server/src/core/search/query';
import { Rewriter } from '../../../server/src/core/search/rewriter';
import { PatternError } from '../../../server/src/core/search/scanner';
import { searchedSentences } from '../../../server/src/core/search/sentences';
import { spliced } from '../../../server/src/core/search/splices';
import { sourceOfText } from '../../../server/src/core/sources/source';

export function hitsOf(pattern, text, name = 't.mrg', splitting = {}) {
  const [query, source] = [new Query(pattern), sourceOfText(name, text)];
  const finder = new Finder(query);
  return [...query.suited([source], assert.fail)]
    .flatMap((each) => [...searchedSentences(each, splitting, assert.fail)])
    .flatMap((sentence) => finder.hitsIn(sentence, source));
}

/** What a search says besides its hits. */
export function remarksOn(pattern, text, name = 't.mrg') {
  const [finder, source] = [new Finder(new Query(pattern)), sourceOfText(name, text)];
  for (const sentence of searchedSentences(source, {}, assert.fail)) finder.matchesIn(sentence, source);
  return [...finder.warnings(), ...finder.whyNothing()].join(' ');
}

export function rewritten(pattern, edit, text, name = 't.mrg') {
  const warnings = [];
  const monitor = { report() {}, warn: (message) => warnings.push(message) };
  const rewriter = new Rewriter(new Query(pattern), edit);
  const { splices, count } = rewriter.rewrite(sourceOfText(name, text), monitor);
  return { text: spliced(text, splices), splices, count, warnings, newLabels: rewriter.warnings() };
}

/** `marked` has a `‸` before the character that the message must point at. */
export function checkMistake(read, marked, reason) {
  assert.throws(
    () => read(marked.replace('‸', '')),
    (error) => {
      assert.ok(error instanceof PatternError, `${marked}: ${error}`);
      const { text, offset } = error.problem;
      assert.equal(`${text.slice(0, offset)}‸${text.slice(offset)}`, marked);
      assert.match(error.problem.reason, reason);
      return true;
    },
    marked,
  );
}
