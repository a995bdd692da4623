import { modelOf } from '../../../support/texts';

export const NAMES = `Ada/B-PER Quill/I-PER lives/O in/O York/B-LOC ./O
Tell/O Ada/B-PER Bram/B-PER is/O here/O ./O
Bram/B-PER Holt/I-PER left/O New/B-LOC York/I-LOC in/O 1990/O ./O
We/O met/O Cleo/B-PER York/I-PER in/O Bath/B-LOC ./O
The/O bath/O is/O new/O ./O
`;

export const finderOf = (text = NAMES, options = {}) =>
  modelOf('names.txt', text, 'tag', { kind: 'entities', ...options });

/** Words and given tags from `Ada/B-PER left`. */
export function sentenceOf(text) {
  const tokens = text.split(' ').map((token) => token.split('/'));
  return { words: tokens.map(([word]) => word), tags: tokens.map(([, tag]) => tag ?? null) };
}
