import { rangesMeet, shiftRange } from '../../core/formats/lines';
import { comparePositions, type Range } from '../../protocol/text';
import type { Action } from '../actions';
import type { Document } from '../documents/document';
import { findSentence } from '../documents/sentence-at';
import type { Services } from '../services';
import { percentage } from '../wording';
import { doubtsOn } from './doubts';
import { tagChoices } from './tag-choices';

const MAX_OFFERED = 4;

/** Code actions that keep or change the doubtful tag in `range`, as completion would. */
export async function doubtActions(document: Document, range: Range, { taggers }: Services): Promise<Action[]> {
  const { version } = document;
  const doubt = doubtsOn(document, range.start.line).find((candidate) => rangesMeet(candidate.range, range));
  const tagger = doubt && (await taggers.find(document));
  if (!doubt || document.version !== version) return [];
  const sentence = findSentence(document, doubt.range.start)!;
  const index = sentence.slots!().findIndex(
    (slot) => slot && comparePositions(shiftRange(slot.range, sentence.blockLine).start, doubt.range.start) === 0,
  );
  return tagChoices(document, { sentence, index, summary: document.corpus!.summaryOf(sentence) }, tagger, [])
    .filter(({ tag, posterior }, rank) => tag === doubt.tag || (rank < MAX_OFFERED && posterior))
    .map(({ tag, posterior = 0, otherEdits = [], command }) => ({
      title: `${tag === doubt.tag ? 'Keep' : 'Change to'} ${tag} (${percentage(posterior)})`,
      kind: 'quickfix',
      edits: [...(tag === doubt.tag ? [] : [{ range: doubt.range, newText: tag }]), ...otherEdits],
      command,
    }));
}
