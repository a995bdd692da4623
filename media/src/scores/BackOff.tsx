import type { JSX } from 'preact';
import type { WordScore } from '../../../server/src/protocol/sequence-views';
import { BarList, probabilityRow } from '../common/BarList';
import { Conditional } from '../common/Conditional';
import { Equation, type Factor } from '../common/Equation';
import { isolated, isRightToLeft } from '../common/words';

/** Joins words in their reading direction. `<s>` and `</s>` do not affect the direction. */
function phrase(words: readonly string[]): string {
  const opening = isRightToLeft(words.filter((word) => !/^<.+>$/.test(word))) ? '\u2067' : '\u2066';
  return `${opening}${words.map(isolated).join(' ')}\u2069`;
}

/** `P(word | history)`, from the n-gram that ends in the word. */
function NgramProbability({ words }: { words: readonly string[] }): JSX.Element {
  if (words.length > 1) return <Conditional of={words.at(-1)} given={phrase(words.slice(0, -1))} />;
  return (
    <span class="math">
      <var>P</var>(<bdi>{words[0]}</bdi>)
    </span>
  );
}

function factorOf({ kind, words, log10 }: WordScore['terms'][number]): Factor {
  return { name: kind === 'probability' ? <NgramProbability words={words} /> : `back-off(${phrase(words)})`, log10 };
}

function explanationOf({ word, history, order, isUnknown }: WordScore): string {
  if (isUnknown) return 'The model has not seen this word.';
  const seen = `“${phrase([...history.slice(Math.max(0, history.length - order + 1)), word])}”`;
  if (order > history.length) return `The model has seen ${seen}, and needs no back-off.`;
  return `The model has not seen “${phrase([...history, word])}”, so it backs off to ${seen}.`;
}

export function BackOff({ score }: { score: WordScore }): JSX.Element {
  const { word, history, log10, terms, likeliest } = score;
  const result = { name: <NgramProbability words={[...history, word]} />, log10 };
  const expected = likeliest.map((other) =>
    probabilityRow(
      other.word === word ? (
        <b>
          <bdi>{word}</bdi>
        </b>
      ) : (
        <bdi>{other.word}</bdi>
      ),
      other.log10,
    ),
  );
  const isDirect = terms.length === 1 && terms[0].words.length > history.length;
  return (
    <>
      <h2 class="inspector-title">
        <bdi class="word">{word}</bdi>
      </h2>
      <p class="hint">{explanationOf(score)}</p>
      <Equation result={result} factors={isDirect ? [] : terms.map(factorOf)} />
      {expected.length > 0 && (
        <BarList caption={history.length > 0 ? `Expected after “${phrase(history)}”` : 'Expected'} rows={expected} />
      )}
    </>
  );
}
