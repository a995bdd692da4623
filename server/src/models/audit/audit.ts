import type { AuditedText } from './audited-text';
import type { Decision } from './decisions';
import { NO_PHRASE, phraseDecisions, type Constituent, type PhraseDecision } from './phrase-decisions';
import { MAX_EXAMPLES, rankDecisions, type Finding } from './rank';
import { tagDecisions } from './tag-decisions';

export interface Findings<Kind extends Decision> {
  labels: readonly string[];
  /** Likeliest first. Each has an example. */
  findings: Finding<Kind>[];
}

type OnProgress = (fraction: number) => void;

const MAX_ENDING_LENGTH = 40;

/** A word that has the suggested tag nowhere gets other words as examples: between the same tags, and ending alike. */
export function auditTags(text: AuditedText, onProgress: OnProgress): Findings<Decision> {
  const set = tagDecisions(text);
  const findings = rankDecisions(text, set, onProgress);
  const wordOf = ({ sentence, start }: Decision): string => text.sentences[sentence].words[start];
  const contextKeyOf = (decision: Decision, label: number): string =>
    `${label} ${set.neighbourLabelsOf(decision).join(' ')}`;
  /** From the empty ending to the whole word. */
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

/** One wrong bracket makes the rules above and below it odd too, so of neighbouring nodes only the likeliest is kept. */
export function auditPhrases(text: AuditedText, onProgress: OnProgress): Findings<PhraseDecision> {
  const set = phraseDecisions(text);
  const taken = new Set<Constituent | undefined>();
  const findings = rankDecisions(text, set, onProgress).filter(({ decision: { node }, suggestion, vote }) => {
    // Attachment is too hard for the model alone: the words or the rule must be treated otherwise elsewhere.
    if (vote.suggested <= vote.written || (suggestion === NO_PHRASE && !node.parent)) return false;
    if ([node, node.parent, ...node.daughters].some((near) => taken.has(near))) return false;
    taken.add(node);
    return true;
  });
  return { labels: set.labels, findings };
}
