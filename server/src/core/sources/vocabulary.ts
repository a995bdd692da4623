import type { Tokenizer } from '../text/tokenizer';

/** What it takes to read text for a model: how the model splits words, and which tags it has. */
export interface Vocabulary {
  readonly tokenizer: Tokenizer;
  knowsTag(tag: string): boolean;
}
