import type { AuditedText } from './audited-text';
import type { Decision } from './decisions';
import { NO_PHRASE, phraseDecisions, type Constituent, type PhraseDecision } from './phrase-decisions';
import { MAX_EXAMPLES, rankDecisions, type Finding } from './rank';
import { tagDecisions } from './tag-decisions';

export interface Findings<Kind extends Decision> {
  labels: readonly string[];
  /** The findings, with the likeliest error first. Each has an example. */
  findings: Finding<Kind>[];
}

type OnProgress = (fraction: number) => void;

const MAX_ENDING_LENGTH = 40;

/**
 * Finds tags that are probably wrong. If a word never has the suggested tag, its examples are other words that stand
 * between the same tags and have a similar ending.
 */
export function auditTags(text: AuditedText, onProgress: OnProgress): Findings<Decision> {
  const set = tagDecisions(text);
  const findings = rankDecisions(text, set, onProgress);
  const wordOf = ({ sentence, start }: Decision): string => text.sentences[sentence].words[start];
  const contextKeyOf = (decision: Decision, label: number): string =>
    `${label} ${set.neighbourLabelsOf(decision).join(' ')}`;
  /** Yields a key for each ending of the word, from the empty ending to the whole word. */
  function* endingsOf(decision: Decision, label: number): Generator<string> {
    const [contextKey, word] = [contextKeyOf(decision, label), wordOf(decision)];
    for (let cut = word.length; cut >= 0; cut--) yield `${contextKey}\t${word.slice(cut)}`;
  }
  const withoutExamples = findings
    .filter(({ examples }) => examples.length === 0)
    .map((finding) => ({
      finding,
      endings: [...endingsOf(finding.decision, finding.suggestion)].slice(0, MAX_ENDING_LENGTH),
    }));
  const byEnding = new Map(
    withoutExamples.flatMap(({ endings }) => endings.map((ending) => [ending, [] as Decision[]])),
  );
  for (const decision of set.decisions) {
    for (const ending of endingsOf(decision, decision.label)) if (!byEnding.get(ending)?.push(decision)) break;
  }
  for (const { finding, endings } of withoutExamples) {
    const examples = new Set<Decision>();
    for (const ending of endings.toReversed()) {
      for (const other of byEnding.get(ending)!) {
        if (examples.size === MAX_EXAMPLES) break;
        if (other.sentence !== finding.decision.sentence) examples.add(other);
      }
    }
    finding.examples = [...examples];
  }
  return { labels: set.labels, findings: findings.filter(({ examples }) => examples.length > 0) };
}

/**
 * Finds brackets and phrase labels that are probably wrong. One wrong bracket also makes the rules above and below it
 * unusual, so only the likeliest finding among neighbouring nodes is kept.
 */
export function auditPhrases(text: AuditedText, onProgress: OnProgress): Findings<PhraseDecision> {
  const set = phraseDecisions(text);
  const taken = new Set<Constituent | undefined>();
  const findings = rankDecisions(text, set, onProgress).filter(({ decision: { node }, suggestion, vote }) => {
    // The model alone cannot judge attachment, so the corpus must label the same words or rule differently elsewhere.
    if (vote.suggested <= vote.written || (suggestion === NO_PHRASE && !node.parent)) return false;
    if ([node, node.parent, ...node.daughters].some((near) => taken.has(near))) return false;
    taken.add(node);
    return true;
  });
  return { labels: set.labels, findings };
}
