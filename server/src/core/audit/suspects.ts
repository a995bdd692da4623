import type { Passage, Suspect } from '../../protocol/audit';
import { indicesIn } from '../../protocol/label-indices';
import { bareLabel } from '../corpus/clean-trees';
import { nodesInOrder, withTags } from '../corpus/tree';
import { keyOf } from '../formats/dismissals';
import { textInRange } from '../formats/lines';
import { orphanedBy } from '../formats/trees/orphans';
import { linkedPlace } from '../sources/example-places';
import type { PlacedSentence, TextSource } from '../sources/source';
import { excerpt } from '../util/excerpt';
import { append } from '../util/names';
import { fact, factsOf, sentenceKey, siteOf, type Anchor, type Site } from './anchor';
import type { Decision } from './decisions';
import { NO_PHRASE, type PhraseDecision } from './phrase-decisions';
import type { Finding } from './rank';
import { phraseReason, tagReason } from './reasons';

const CONTEXT_WORDS = 6;

export interface AnchoredSuspect {
  suspect: Suspect;
  anchor: Anchor;
  /** The suspect's key in a dismissal file. */
  key: string;
}

/** A suspect that is not described yet. Describing costs more than finding, so it is done only on demand. */
export interface Candidate {
  score: number;
  source: TextSource;
  key: string;
  describe: () => AnchoredSuspect;
}

const isPhrase = (decision: Decision): decision is PhraseDecision => 'node' in decision;

function siteIn(sentence: PlacedSentence, decision: Decision): Site | undefined {
  const node = isPhrase(decision) ? decision.node.index : undefined;
  return siteOf(sentence, sentence.source.lines, { ...decision, node, isNew: decision.label === NO_PHRASE });
}

function passageOf(sentence: PlacedSentence, decision: Decision): Passage {
  const [{ words, source }, { start, end }] = [sentence, decision];
  const [from, to] = [Math.max(0, start - CONTEXT_WORDS), end + CONTEXT_WORDS];
  const range = siteIn(sentence, decision)?.label;
  const opening =
    range && textInRange(source.lines, { ...range, end: { ...range.start, character: range.start.character + 200 } });
  const place =
    range && source.uri !== undefined ? { uri: source.uri, range, opening: opening! } : linkedPlace(sentence);
  return {
    file: source.name,
    line: (range?.start.line ?? sentence.line) + 1,
    token: start + 1,
    before: [...(from > 0 ? ['…'] : []), ...words.slice(from, start)].join(' '),
    words: excerpt(words.slice(start, end)),
    after: [...words.slice(end, to), ...(to < words.length ? ['…'] : [])].join(' '),
    place,
  };
}

/** Returns the written and the suggested label. A new phrase label keeps the function tags and the index of the old. */
function changeOf(
  sentence: PlacedSentence,
  { decision, suggestion }: Finding,
  labels: readonly string[],
): Pick<Suspect, 'kind' | 'written' | 'suggestion'> {
  if (!isPhrase(decision)) return { kind: 'tag', written: labels[decision.label], suggestion: labels[suggestion] };
  const written = decision.label === NO_PHRASE ? null : nodesInOrder(sentence.tree!)[decision.node.index].label;
  const rest = written?.slice(bareLabel(written).length) ?? '';
  return { kind: 'phrase', written, suggestion: suggestion === NO_PHRASE ? null : labels[suggestion] + rest };
}

/** Whether a change removes a phrase that has an index, or replaces a tag that a trace refers to, as `CONJ-1` may be. */
function losesIndex(
  { tree, tags }: PlacedSentence,
  { start }: Decision,
  { kind, written, suggestion }: ReturnType<typeof changeOf>,
): boolean {
  if (indicesIn(written ?? '').length === 0) return false;
  if (kind === 'phrase') return suggestion === null;
  return tree !== undefined && orphanedBy(tree, [withTags(tree, tags.with(start, suggestion))]).length > 0;
}

/** Turns the findings about some sentences into suspects that have places, words and reasons. */
export class Describer {
  private readonly copies = new Map<string, PlacedSentence[]>();

  /** The `leftOut` sentences still count as copies, since they are in the text. */
  constructor(
    private readonly sentences: readonly PlacedSentence[],
    leftOut: readonly PlacedSentence[] = [],
  ) {
    for (const sentence of [...sentences, ...leftOut]) append(this.copies, sentenceKey(sentence.words), sentence);
  }

  /** Returns undefined if the suggestion could not be written, or would separate a trace from its antecedent. */
  candidate(finding: Finding, labels: readonly string[]): Candidate | undefined {
    const { decision, score } = finding;
    const sentence = this.sentences[decision.sentence];
    const change = changeOf(sentence, finding, labels);
    if (losesIndex(sentence, decision, change) || change.written === '' || !siteIn(sentence, decision))
      return undefined;
    const { words, source } = sentence;
    const key = keyOf({ words, ...decision, ...change });
    const describe = (): AnchoredSuspect => ({
      key,
      anchor: this.anchorOf(sentence, decision, change),
      suspect: {
        ...passageOf(sentence, decision),
        ...change,
        score,
        reason: isPhrase(decision)
          ? phraseReason(finding as Finding<PhraseDecision>, words, labels)
          : tagReason(finding, words, labels),
        examples: finding.examples.map((example) => passageOf(this.sentences[example.sentence], example)),
      },
    });
    return { score, source, key, describe };
  }

  private anchorOf(
    sentence: PlacedSentence,
    decision: Decision,
    { written, suggestion }: Pick<Suspect, 'written' | 'suggestion'>,
  ): Anchor {
    const [{ words, source }, { start, end }, facts] = [sentence, decision, factsOf(sentence)];
    const copies = this.copies
      .get(sentenceKey(words))!
      .filter((other) => other.source === source)
      .sort((a, b) => a.line - b.line);
    const [removes, adds] = [written, suggestion].map((label) =>
      label === null ? undefined : fact(start, end, label),
    );
    const anchor = { words, copy: copies.indexOf(sentence), copies: copies.length, facts, start, end, removes, adds };
    if (!isPhrase(decision)) return anchor;
    const { index } = decision.node;
    return {
      ...anchor,
      node: { fact: facts[index], nth: facts.slice(0, index).filter((other) => other === facts[index]).length },
    };
  }
}
