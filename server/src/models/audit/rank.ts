import type { AuditedText } from './audited-text';
import type { Decision, DecisionSet } from './decisions';
import { secondOpinions, type Opinion } from './second-opinion';
import { Parallels, type Parallel } from './variation';

/** The model is wrong about this often even when it is sure, so its odds stop near 50 to 1. */
const MODEL_ERROR_RATE = 0.02;
/** Added to both counts of a vote. */
const VOTE_PRIOR = 0.5;
/** Log odds, about 7 to 1. */
const MIN_SCORE = 2;
/** Below this, no realistic vote makes up for the model. */
const MIN_RIVAL_PROBABILITY = 0.1;
export const MAX_EXAMPLES = 5;
const MAX_EXAMPLES_WEIGHED = 200;

const sharedWords = ({ decision, left, right }: Parallel): number => left + decision.end - decision.start + right;

/** The parallels that vote, with the same word on each side or any three words in common. */
const VOTER_GROUPS: { weight: number; holds: (parallel: Parallel) => boolean }[] = [
  { weight: 1, holds: ({ left, right }) => left > 0 && right > 0 },
  { weight: 0.5, holds: (parallel) => sharedWords(parallel) >= 3 },
];

/** How the rest of the corpus labels a subject. */
export interface Vote {
  written: number;
  suggested: number;
  /** The voters have the same words, and this many more on each side. Absent where they share only the subject. */
  context?: { left: number; right: number };
}

export interface Finding<Kind extends Decision = Decision> {
  decision: Kind;
  suggestion: number;
  /** Higher is likelier to be wrong. Log odds, but not calibrated. */
  score: number;
  /** The model's, for the suggestion. */
  probability: number;
  vote: Vote;
  /** They have the suggested label. The closest come first. */
  examples: Kind[];
}

function voteOf(parallels: readonly Parallel[], suggestion: number): Vote {
  const suggested = parallels.filter(({ decision }) => decision.label === suggestion).length;
  return { suggested, written: parallels.length - suggested };
}

/** Both sides before one side, as a word at the fringe of an n-gram may owe its label to what lies beyond. */
const closeness = (parallel: Parallel): number =>
  Math.min(parallel.left, parallel.right, 1) * 1000 + sharedWords(parallel);

/** The vote that a reader can check: that of the first of these contexts to speak for the suggestion. */
function plainestVote(parallels: readonly Parallel[], suggestion: number, length: number): Vote | undefined {
  const contexts = [[1, 1], [2, 0], [0, 2], [1, 0], [0, 1], ...(length > 1 ? [[0, 0]] : [])];
  for (const [left, right] of contexts) {
    const voters = parallels.filter((each) => each.left >= left && each.right >= right);
    const vote = voteOf(voters, suggestion);
    if (vote.suggested > vote.written + 1) return { ...vote, context: { left, right } };
  }
  return undefined;
}

const logOdds = ({ written, suggested }: Vote): number => Math.log((suggested + VOTE_PRIOR) / (written + VOTE_PRIOR));

function scoreOf({ rival, rivalProbability }: Opinion, parallels: readonly Parallel[]): number {
  const model = Math.log((rivalProbability + MODEL_ERROR_RATE) / (1 - rivalProbability + MODEL_ERROR_RATE));
  return VOTER_GROUPS.reduce(
    (sum, { weight, holds }) => sum + weight * logOdds(voteOf(parallels.filter(holds), rival)),
    model,
  );
}

/** Those that share words around the suspect come first, then `others` that stand among the same labels. */
function examplesFor<Kind extends Decision>(
  suspect: Kind,
  parallels: Parallel<Kind>[],
  others: Kind[],
  { neighbourLabelsOf }: DecisionSet<Kind>,
): Kind[] {
  const neighbourLabels = neighbourLabelsOf(suspect);
  const inContext = parallels.filter((each) => sharedWords(each) > 1).sort((a, b) => closeness(b) - closeness(a));
  const alike = others
    .slice(0, MAX_EXAMPLES_WEIGHED)
    .map((decision) => ({
      decision,
      shared: neighbourLabelsOf(decision).filter((label, at) => label === neighbourLabels[at]).length,
    }))
    .sort((a, b) => b.shared - a.shared);
  const best = [...inContext.slice(0, MAX_EXAMPLES), ...alike.slice(0, MAX_EXAMPLES)].map(({ decision }) => decision);
  return [...new Set(best)].slice(0, MAX_EXAMPLES);
}

/** Two places that differ can each accuse the other, and accepting both would only swap their labels. */
function withoutMirrors<Kind extends Decision>(ranked: Finding<Kind>[]): Finding<Kind>[] {
  const kept = new Map<Kind, Finding<Kind>>();
  for (const finding of ranked) {
    const witness = kept.get(finding.examples[0]);
    if (witness?.examples[0] !== finding.decision) kept.set(finding.decision, finding);
  }
  return [...kept.values()];
}

/** The decisions that the model and the variation n-grams together speak against, likeliest first. */
export function rankDecisions<Kind extends Decision>(
  text: AuditedText,
  set: DecisionSet<Kind>,
  onProgress: (fraction: number) => void,
): Finding<Kind>[] {
  const index = new Parallels(text, set.decisions);
  const findings: Finding<Kind>[] = [];
  function weigh(decision: Kind, opinion: Opinion): void {
    const { rival: suggestion, rivalProbability: probability } = opinion;
    if (probability < MIN_RIVAL_PROBABILITY) return;
    const parallels = index.of(decision, suggestion);
    const [agreeing, differing] = [decision.label, suggestion].map((label) => index.withLabel(decision.subject, label));
    const anywhere = { written: agreeing.length - 1, suggested: differing.length };
    const score = scoreOf(opinion, parallels) + set.priorWeight * logOdds(anywhere);
    if (score < MIN_SCORE) return;
    const counter = parallels.filter((each) => each.decision.label === suggestion);
    const examples = examplesFor(decision, counter, differing, set);
    const vote = plainestVote(parallels, suggestion, decision.end - decision.start) ?? anywhere;
    findings.push({ decision, suggestion, score, probability, vote, examples });
  }
  secondOpinions(set, text.hashes, weigh, onProgress);
  return withoutMirrors(findings.sort((a, b) => b.score - a.score));
}
