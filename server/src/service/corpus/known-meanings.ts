/** Reads a table in which each line is a name followed by its meaning. */
function entries(text: string): ReadonlyMap<string, string> {
  return new Map(
    text
      .trim()
      .split('\n')
      .map((line) => /^\s*(\S+) +(.*)$/.exec(line)!.slice(1) as [string, string]),
  );
}

export const PENN_TAG_MEANINGS = entries(`
  CC     conjunction that joins equals: and, or, but
  CD     number, in digits or words: 12, seven
  DT     determiner: the, a, each
  EX     “there” that says something exists: there is a way
  FW     word of another language
  IN     preposition, or conjunction that opens a dependent clause: under, because
  JJ     adjective: quiet
  JJR    adjective in the comparative: quieter
  JJS    adjective in the superlative: quietest
  LS     number or letter that marks an item of a list
  MD     modal verb: can, might, will
  NN     common noun, singular or uncountable: owl, rain
  NNS    common noun, plural: owls
  NNP    name, singular: Lisbon
  NNPS   name, plural: Andes
  PDT    word before a determiner: “half” in half the loaf
  POS    ending that marks a possessor: ’s
  PRP    personal pronoun: she, them, itself
  PRP$   possessive pronoun before a noun: her, our
  RB     adverb: softly, not
  RBR    adverb in the comparative: sooner
  RBS    adverb in the superlative: soonest
  RP     particle of a phrasal verb: “up” in give up
  SYM    symbol, as in a formula
  TO     the word “to”; in newer corpora only before an infinitive
  UH     interjection: oh, well
  VB     verb in its bare form: to fly, must fly
  VBD    verb in the past tense: flew
  VBG    verb in -ing: flying
  VBN    verb as a past participle: flown
  VBP    verb in the present, other than third person singular: they fly
  VBZ    verb in the present, third person singular: it flies
  WDT    question or relative determiner: which, and “that” opening a relative clause
  WP     question or relative pronoun: who, what
  WP$    the possessive “whose”
  WRB    question or relative adverb: when, how
  #      the sign # standing for pounds
  $      sign of a currency
  .      mark that ends a sentence: . ? !
  ,      comma
  :      mark within a sentence: colon, semicolon, dash
  \`\`     opening quotation mark
  ''     closing quotation mark
  "      straight quotation mark
  (      opening bracket
  )      closing bracket
  -LRB-  opening bracket
  -RRB-  closing bracket
  -LSB-  opening square bracket
  -RSB-  closing square bracket
  -LCB-  opening brace
  -RCB-  closing brace
  -NONE- something understood but not spoken, such as a trace
  ADD    web or e-mail address
  AFX    affix written as a token of its own
  GW     piece of a word that was split by mistake
  HYPH   hyphen between the parts of a compound
  NFP    decorative punctuation, or an emoticon
  XX     something that cannot be made out
`);

export const UNIVERSAL_TAG_MEANINGS = entries(`
  ADJ    adjective
  ADP    preposition or postposition
  ADV    adverb
  AUX    auxiliary or copula: it carries tense, mood or voice for another word
  CCONJ  conjunction that joins equals
  DET    article or other determiner
  INTJ   interjection
  NOUN   common noun
  NUM    cardinal number
  PART   function word that fits no other class, such as a negator
  PRON   pronoun
  PROPN  name
  PUNCT  punctuation
  SCONJ  conjunction that opens a dependent clause
  SYM    symbol, such as a currency sign or an emoji
  VERB   verb with a meaning of its own
  X      anything that fits no other tag
`);

export const PENN_CATEGORY_MEANINGS = entries(`
  NP     noun phrase
  VP     verb phrase
  PP     prepositional phrase
  S      clause in the order of a statement
  SBAR   dependent clause, with its opening word or a silent one
  ADJP   adjective phrase
  ADVP   adverb phrase
  SBARQ  direct question that opens with a question word
  SQ     clause with the verb before its subject, in a question
  SINV   statement with the verb before its subject
  CONJP  conjunction of several words: as well as
  FRAG   fragment that is no full clause
  INTJ   interjection, as a phrase
  LST    marker of a list item, with its punctuation
  NAC    words that modify a noun together without being a phrase
  NML    noun-like group that modifies a noun
  NX     core of a noun phrase that shares its modifiers with another
  PRN    aside, set off from the sentence
  PRT    particle of a phrasal verb
  QP     amount of several words: more than ten
  RRC    relative clause without a verb
  UCP    coordination of unlike phrases
  WHADJP adjective phrase with a question word: how tall
  WHADVP adverb phrase with a question or relative word: when
  WHNP   noun phrase with a question or relative word: which owl
  WHPP   prepositional phrase with a question or relative word: in which
  X      words that could not be analysed
  EDITED words that the speaker took back
  META   remark about the text itself
  ROOT   wrapper around a whole sentence
  TOP    wrapper around a whole sentence
`);

export const PENN_FUNCTION_MEANINGS = entries(`
  SBJ    subject
  PRD    predicate that is not a verb phrase
  LGS    agent of a passive
  DTV    recipient after “to” that could also be a first object
  BNF    beneficiary after “for” that could also be a first object
  PUT    place that the verb “put” calls for
  TPC    moved to the front of its clause
  VOC    the one who is addressed
  ADV    serves as an adverb
  NOM    serves as a noun phrase
  DIR    direction: from where, or to where
  EXT    extent: how far, or by how much
  LOC    place
  MNR    manner or means
  PRP    purpose or reason
  TMP    time, duration or frequency
  CLR    between a complement and an adjunct of the verb
  CLF    cleft: it was the owl that called
  HLN    headline or dateline
  TTL    title of a work
  IMP    command
  SEZ    words that a speaker is said to have spoken
  UNF    left unfinished
  ETC    open end of a list: and so on
`);

export const PENN_TRACE_MEANINGS = entries(`
  *      silent noun phrase: the object of a passive, or an understood subject
  *PRO*  understood subject of an infinitive or a gerund
  *T*    place that a questioned, relativised or fronted phrase came from
  0      silent “that”, or a silent relative word
  *U*    place where a unit such as a currency is understood
  *?*    words left out by ellipsis
  *ICH*  place where a phrase that stands elsewhere is understood
  *RNR*  place of a phrase that several conjuncts share
  *EXP*  place of the clause that a dummy “it” stands for
  *PPA*  another place where a phrase could as well attach
`);
