/** The Penn Treebank's tags, with those that its later releases for web text added. */
export const PENN_TAGS: ReadonlySet<string> = new Set(
  `CC CD DT EX FW IN JJ JJR JJS LS MD NN NNS NNP NNPS PDT POS PRP PRP$ RB RBR RBS RP SYM TO UH VB VBD VBG VBN VBP VBZ
   WDT WP WP$ WRB # $ . , : ( ) \`\` '' " -LRB- -RRB- -LSB- -RSB- -LCB- -RCB- -NONE- ADD AFX GW HYPH NFP XX`.split(
    /\s+/,
  ),
);

/** Universal Dependencies' tags. */
export const UNIVERSAL_TAGS: ReadonlySet<string> = new Set(
  'ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X'.split(' '),
);

/** Whether a text has no small letters and no digit first. This tells `hoots/VBZ` from `and/or` and `1/2`. */
export function looksLikeTag(tag: string): boolean {
  return /^[^\p{Ll}\p{Lo}\p{N}]\P{Ll}*$/u.test(tag);
}
