import { formatCount } from '../../protocol/numbers';
import { quote } from '../formats/problem';
import { excerpt } from '../util/excerpt';
import type { Decision } from './decisions';
import { fillsParent, NO_PHRASE, sistersOf, type PhraseDecision } from './phrase-decisions';
import type { Finding } from './rank';

const MAX_SISTERS_NAMED = 8;

const times = (count: number): string => (count === 1 ? 'once' : count === 2 ? 'twice' : `${formatCount(count)} times`);

/** Names a label in a reason. A label such as `,` is quoted, since it would look like the reason's punctuation. */
const named = (label: string): string =>
  label === '' ? 'no further phrase' : /^[\p{L}\p{N}]/u.test(label) ? label : quote(label);

function tally({ decision, suggestion, vote }: Finding, labels: readonly string[]): string {
  const [written, suggested] = [named(labels[decision.label]), named(labels[suggestion])];
  if (vote.written > 0) return `${suggested} ${times(vote.suggested)} and ${written} ${times(vote.written)}`;
  const never = labels[decision.label] === '' ? 'is never left without it' : `never ${written}`;
  return `${suggested} ${times(vote.suggested)} and ${never}`;
}

function elsewhere(finding: Finding, words: readonly string[]): string {
  const [{ start, end }, { left, right }] = [finding.decision, finding.vote.context!];
  const [from, to] = [start - left, end + right];
  const around = words.slice(Math.max(0, from), to);
  const edge =
    from < 0 ? (to > words.length ? 'as a whole sentence' : 'at the start of a sentence') : 'at the end of a sentence';
  const place = [
    ...(around.length > end - start ? [`in “${excerpt(around)}”`] : []),
    ...(from < 0 || to > words.length ? [edge] : []),
  ];
  return ['Elsewhere', ...place].join(' ');
}

function modelSays({ suggestion, probability }: Finding, labels: readonly string[]): string {
  const share = probability > 0.99 ? 'over 99' : Math.round(probability * 100);
  return `A model that never saw this sentence gives ${named(labels[suggestion])} ${share}% here.`;
}

export function tagReason(finding: Finding<Decision>, words: readonly string[], labels: readonly string[]): string {
  const { decision, suggestion, vote } = finding;
  const word = quote(words[decision.start]);
  const evidence = vote.context
    ? `${elsewhere(finding, words)}, ${word} is ${tally(finding, labels)}.`
    : vote.suggested > 0
      ? `Elsewhere, ${word} is ${tally(finding, labels)}.`
      : `${word} is ${named(labels[suggestion])} nowhere else, but other words between the same tags are.`;
  return `${evidence} ${modelSays(finding, labels)}`;
}

export function phraseReason(
  finding: Finding<PhraseDecision>,
  words: readonly string[],
  labels: readonly string[],
): string {
  const { decision, vote } = finding;
  const sisters = sistersOf(decision).map(({ label }) => labels[label]);
  const shown = sisters.length > MAX_SISTERS_NAMED ? [...sisters.slice(0, MAX_SISTERS_NAMED), '…'] : sisters;
  const sequence = sisters.length === 1 ? `single ${named(sisters[0])}` : `sequence “${shown.join(' ')}”`;
  const place = fillsParent(decision) && decision.above > NO_PHRASE ? ` as the whole of ${labels[decision.above]}` : '';
  const evidence = vote.context
    ? `${elsewhere(finding, words)}, the ${sequence} over “${excerpt(words.slice(decision.start, decision.end))}”${place} forms ${tally(finding, labels)}.`
    : `Elsewhere, the ${sequence}${place} forms ${tally(finding, labels)}.`;
  return `${evidence} ${modelSays(finding, labels)}`;
}
