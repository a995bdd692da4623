import type { AuditedText } from './audited-text';
import type { Decision, DecisionSet } from './decisions';
import { secondOpinions, type Opinion } from './second-opinion';
import { Parallels, type Parallel } from './variation';

/** The model is wrong about this often even when it is sure, so its odds are capped near 50 to 1. */
const MODEL_ERROR_RATE = 0.02;
/** The pseudo-count that is added to both counts of a vote. */
const VOTE_PRIOR = 0.5;
/** The lowest score that is reported, as log odds: about 7 to 1. */
const MIN_SCORE = 2;
/** If the model gives the rival label a lower probability, no realistic vote can bring the score high enough. */
const MIN_RIVAL_PROBABILITY = 0.1;
export const MAX_EXAMPLES = 5;
const MAX_EXAMPLES_WEIGHED = 200;

const sharedWords = ({ decision, left, right }: Parallel): number => left + decision.end - decision.start + right;

/** The groups of parallels that vote: those with the same word on each side, and those that share any three words. */
const VOTER_GROUPS: { weight: number; holds: (parallel: Parallel) => boolean }[] = [
  { weight: 1, holds: ({ left, right }) => left > 0 && right > 0 },
  { weight: 0.5, holds: (parallel) => sharedWords(parallel) >= 3 },
];

/** How the rest of the corpus labels a subject. */
export interface Vote {
  written: number;
  suggested: number;
  /**
   * The voters share the subject's words and this many more on each side. It is absent if they share only the subject.
   */
  context?: { left: number; right: number };
}

export interface Finding<Kind extends Decision = Decision> {
  decision: Kind;
  suggestion: number;
  /** The higher the score, the likelier an error. It is in log odds, but is not calibrated. */
  score: number;
  /** The model's probability of the suggested label. */
  probability: number;
  vote: Vote;
  /** Decisions that have the suggested label, the most similar first. */
  examples: Kind[];
}

function voteOf(parallels: readonly Parallel[], suggestion: number): Vote {
  const suggested = parallels.filter(({ decision }) => decision.label === suggestion).length;
  return { suggested, written: parallels.length - suggested };
}

/**
 * Scores how similar a parallel's context is. A match on both sides beats a match on one side, because the label of a
 * word at the edge of an n-gram may depend on the words beyond it.
 */
const closeness = (parallel: Parallel): number =>
  Math.min(parallel.left, parallel.right, 1) * 1000 + sharedWords(parallel);

/** Returns a vote that a reader can check: the vote in the first of these contexts that favours the suggestion. */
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

/** Chooses examples: first parallels that share words around the suspect, then `others` between the same labels. */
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

/** Drops the weaker of two findings that cite each other, because accepting both would only swap their labels. */
function withoutMirrors<Kind extends Decision>(ranked: Finding<Kind>[]): Finding<Kind>[] {
  const kept = new Map<Kind, Finding<Kind>>();
  for (const finding of ranked) {
    const witness = kept.get(finding.examples[0]);
    if (witness?.examples[0] !== finding.decision) kept.set(finding.decision, finding);
  }
  return [...kept.values()];
}

/** Returns the decisions that the model and the variation n-grams together find suspect, the likeliest error first. */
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
