import fc from 'fast-check';
import { withWeights } from '../../server/src/core/grammar/reestimate';

export const [SYMBOLS, WORDS] = [
  ['S', 'A', 'B'],
  ['a', 'b'],
];

/** Every symbol can yield each word, so that the grammar is sound more often than not. */
export function grammars(isCycleFree) {
  const rule = fc.record({
    left: fc.nat(2),
    right: fc.array(fc.integer({ min: -2, max: 2 }), { minLength: Number(isCycleFree), maxLength: 3 }),
  });
  return fc.tuple(fc.uniqueArray(rule, { maxLength: 6, selector: JSON.stringify }), fc.nat(99)).map(([drawn, seed]) => {
    const isKept = ({ left, right }) => right.length !== 1 || (isCycleFree ? right[0] > left : right[0] >= 0);
    const rules = [
      ...drawn.filter(isKept),
      ...[0, 1, 2].flatMap((left) => [-1, -2].map((word) => ({ left, right: [word] }))),
    ];
    const weights = rules.map(
      ({ right }, at) => 1 + ((seed * (at + 3)) % 5) + (right[0] < 0 && right.length === 1 ? 6 : 0),
    );
    return withWeights({ symbols: SYMBOLS, words: WORDS, start: 0, rules }, weights);
  });
}
export const sentence = fc.array(fc.constantFrom(...WORDS), { minLength: 1, maxLength: 4 });

/** Every tree of a grammar without cycles or empty rules, by brute force. */
export function enumerate(grammar, words, symbol = 0, start = 0, end = words.length) {
  function sequences([item, ...rest], from) {
    if (item === undefined) return from === end ? [{ texts: [], probability: 1, spans: [] }] : [];
    const ends =
      rest.length === 0
        ? [end]
        : Array.from({ length: Math.max(0, end - rest.length - from) }, (_, at) => from + at + 1);
    return ends.flatMap((to) => {
      const isWord = to === from + 1 && words[from] === WORDS[~item];
      const heads =
        item >= 0
          ? enumerate(grammar, words, item, from, to)
          : isWord
            ? [{ text: words[from], probability: 1, spans: [] }]
            : [];
      return heads.flatMap((head) =>
        sequences(rest, to).map((tail) => ({
          texts: [head.text, ...tail.texts],
          probability: head.probability * tail.probability,
          spans: [...head.spans, ...tail.spans],
        })),
      );
    });
  }
  return grammar.rules
    .filter(({ left }) => left === symbol)
    .flatMap((rule) =>
      sequences(rule.right, start).map(({ texts, probability, spans }) => ({
        text: `(${SYMBOLS[symbol]} ${texts.join(' ')})`,
        probability: probability * rule.probability,
        spans: [`${SYMBOLS[symbol]} ${start} ${end}`, ...spans],
      })),
    );
}
