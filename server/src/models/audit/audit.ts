import { append } from '../names';
import { sharedEnds } from '../shared-ends';
import type { AuditedText } from './audited-text';
import type { Decision } from './decisions';
import { NO_PHRASE, phraseDecisions, type Constituent, type PhraseDecision } from './phrase-decisions';
import { MOST_EXAMPLES, rankDecisions, type Finding } from './rank';
import { tagDecisions } from './tag-decisions';

export interface Findings<Own extends Decision> {
  labels: readonly string[];
  /** Likeliest first. Each has an example. */
  findings: Finding<Own>[];
}

type OnProgress = (fraction: number) => void;

/** A word that has the suggested tag nowhere gets other words as examples: between the same tags, and ending alike. */
export function auditTags(text: AuditedText, onProgress: OnProgress): Findings<Decision> {
  const set = tagDecisions(text);
  const findings = rankDecisions(text, set, onProgress);
  const wordOf = ({ sentence, start }: Decision): string => text.sentences[sentence].words[start];
  const settingOf = (decision: Decision, label: number): string => `${label} ${set.settingOf(decision).join(' ')}`;
  const bySetting = new Map<string, Decision[]>();
  for (const decision of set.decisions) append(bySetting, settingOf(decision, decision.label), decision);
  for (const finding of findings.filter(({ examples }) => examples.length === 0)) {
    const { decision, suggestion } = finding;
    finding.examples = (bySetting.get(settingOf(decision, suggestion)) ?? [])
      .filter(({ sentence }) => sentence !== decision.sentence)
      .map((other) => ({ other, ending: sharedEnds(` ${wordOf(other)}`, `\n${wordOf(decision)}`).tail }))
      .sort((a, b) => b.ending - a.ending)
      .slice(0, MOST_EXAMPLES)
      .map(({ other }) => other);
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
