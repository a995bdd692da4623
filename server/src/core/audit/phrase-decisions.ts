import { bareLabel, isWrapperLabel, ROOT_LABEL } from '../corpus/clean-trees';
import { toTreeData } from '../corpus/tree';
import { Names } from '../util/names';
import { EDGE, hashEach, type AuditedText } from './audited-text';
import type { Decision, DecisionSet } from './decisions';

/** The label of sisters that form no phrase. */
export const NO_PHRASE = 0;

/** Longer runs of sisters are not checked, so the work on a flat phrase stays linear in its length. */
const MAX_RUN_LENGTH = 5;

/** A node that has words. Traces and function tags play no part in the audit. */
export interface Constituent {
  /** The node's index among all the nodes of its tree, in preorder. */
  index: number;
  label: number;
  start: number;
  end: number;
  parent?: Constituent;
  daughters: Constituent[];
}

/**
 * The decision whether some sisters form a phrase, and with which label. There is one for each phrase, and one for each
 * run of sisters that is not a phrase.
 */
export interface PhraseDecision extends Decision {
  /** The phrase; for `NO_PHRASE`, the parent of the sisters. */
  node: Constituent;
  /** The sisters are daughters `first` to `last` of `node`. */
  first: number;
  last: number;
  /** The labels above and beside the sisters, ignoring the phrase in question. */
  above: number;
  before: number;
  after: number;
}

function phrasesOf(text: AuditedText, sentence: number, labels: Names): Constituent[] {
  const { tree } = text.sentences[sentence];
  const nodes: Constituent[] = [];
  const data = tree ? toTreeData(tree) : [];
  data.forEach(({ kind, label, parent, start, end }, index) => {
    const isUnderTag = kind === 'word' && data[parent].end - data[parent].start === 1;
    if (start === end || isUnderTag) return;
    const name = kind === 'word' ? '·' : isWrapperLabel(label) ? ROOT_LABEL : bareLabel(label);
    nodes[index] = { index, label: labels.intern(name), start, end, parent: nodes[parent], daughters: [] };
    nodes[parent]?.daughters.push(nodes[index]);
  });
  return nodes.filter(({ daughters }) => daughters.length > 0);
}

export const sistersOf = ({ node, first, last }: PhraseDecision): Constituent[] =>
  node.daughters.slice(first, last + 1);

/** Whether nothing stands beside the sisters, so that a phrase over them would be an only child. */
export const fillsParent = ({ before, after }: Pick<PhraseDecision, 'before' | 'after'>): boolean =>
  before === EDGE && after === EDGE;

/** Lists the phrase decisions of a corpus. They cover wrong labels, extra brackets and missing brackets alike. */
export function phraseDecisions(text: AuditedText): DecisionSet<PhraseDecision> {
  const [labels, subjects] = [new Names(['']), new Names()];
  const decisions: PhraseDecision[] = [];

  function addDecision(sentence: number, node: Constituent, first: number, last: number, place?: number): void {
    const isPhrase = place !== undefined;
    const [parent, from, to] = isPhrase ? [node.parent, place, place] : [node, first, last];
    const above = parent?.label ?? EDGE;
    const [before, after] = [parent?.daughters[from - 1]?.label ?? EDGE, parent?.daughters[to + 1]?.label ?? EDGE];
    // A phrase's daughters also form a run labelled `NO_PHRASE`. That run gets a different subject, so that it does not
    // count as evidence against the phrase.
    let sequence = fillsParent({ before, after }) ? `${above}:` : '';
    for (let at = first; at <= last; at++) sequence += ` ${node.daughters[at].label}`;
    const [start, end] = [node.daughters[first].start, node.daughters[last].end];
    const [label, subject] = [isPhrase ? node.label : NO_PHRASE, subjects.intern(sequence)];
    decisions.push({ sentence, start, end, label, subject, node, first, last, above, before, after });
  }

  text.sentences.forEach((_, sentence) => {
    for (const node of phrasesOf(text, sentence, labels)) {
      const { daughters } = node;
      if (!node.parent && labels.all[node.label] !== ROOT_LABEL)
        addDecision(sentence, node, 0, daughters.length - 1, 0);
      daughters.forEach((daughter, first) => {
        if (daughter.daughters.length > 0) addDecision(sentence, daughter, 0, daughter.daughters.length - 1, first);
        for (let last = first; last < Math.min(daughters.length, first + MAX_RUN_LENGTH); last++)
          addDecision(sentence, node, first, last);
      });
    }
  });

  const neighbourLabelsOf = ({ above, before, after }: PhraseDecision): number[] => [above, before, after];

  function featuresOf(decision: PhraseDecision): number[] {
    const { sentence, start, end, subject, above, before, after, node, first, last } = decision;
    const wordAt = (position: number): number => text.wordAt(sentence, position);
    const [opening, closing] = [node.daughters[first], node.daughters[last]];
    const parent = decision.label === NO_PHRASE ? node : node.parent;
    return hashEach([
      [subject],
      [subject, above],
      [subject, before],
      [subject, after],
      [subject, above, before, after],
      [subject, above, parent?.parent?.label ?? EDGE],
      [subject, wordAt(start)],
      [subject, wordAt(end - 1)],
      [subject, wordAt(closing.start)],
      [subject, wordAt(start - 1)],
      [subject, wordAt(end)],
      [subject, opening.daughters.at(0)?.label ?? EDGE],
      [subject, closing.daughters.at(0)?.label ?? EDGE],
      [above, before, after],
      [above, before, opening.label],
      [above, closing.label, after],
      [wordAt(start), opening.label],
    ]);
  }
  return { decisions, labels: labels.all, takesNewLabels: false, priorWeight: 0.5, neighbourLabelsOf, featuresOf };
}
