import assert from 'node:assert/strict';
import { PatternError } from '../../server/src/formats/patterns/scanner';
import { Finder } from '../../server/src/jobs/search/finder';
import { Query } from '../../server/src/jobs/search/query';
import { Rewriter } from '../../server/src/jobs/search/rewriter';
import { searchedSentences } from '../../server/src/jobs/search/sentences';
import { spliced } from '../../server/src/jobs/search/splices';
import { sourceOfText } from '../../server/src/jobs/sources/source';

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
