import { isDeepEqual } from '../../../server/src/protocol/equal';
import type { Pins, Verb } from '../../../server/src/protocol/request-parts';
import type { Position, Range } from '../../../server/src/protocol/text';
import { movePosition, moveRange } from '../text/ranges';
import type { Subject, SubjectOf } from './schemas';

/** Returns the model that the subject itself fixes, which overrides the chosen model. */
export function fixedModelOf(subject: Subject): string | undefined {
  if (subject.kind === 'expectation' || subject.kind === 'report' || subject.kind === 'audit') return subject.uri;
  return 'model' in subject ? subject.model : undefined;
}

export type FileJobSubject = SubjectOf<'report' | 'audit' | 'classification' | 'reestimation' | 'training'>;

/**
 * Whether the subject is a job on whole files. Such a job runs on request, and not again after edits or setting
 * changes.
 */
export function isFileJob(subject: Subject): subject is FileJobSubject {
  return ['report', 'audit', 'classification', 'reestimation', 'training'].includes(subject.kind);
}

/** What to show for a sentence from the panel's own box. With the same verb, it goes to the models on show. */
export function subjectTyped(previous: Subject, typed: { verb: Verb; sentence: string; other?: string }): Subject {
  const { verb, sentence: text } = typed;
  const other = verb === 'score' && typed.other?.trim() ? { text: typed.other } : undefined;
  const subject: Subject = { kind: 'typed', verb, uri: previous.uri, sentence: { text }, other };
  if (verb !== previous.verb) return subject;
  if (previous.kind === 'classification' && !other) return { ...previous, text };
  return { ...subject, model: fixedModelOf(previous), draw: previous.draw };
}

/** Returns the subject to restore after a reload, which must not restart Baum-Welch or a parser's training. */
export function subjectAfterReload(subject: Subject): Subject {
  const isSlow = subject.kind === 'training' || (subject.kind === 'report' && subject.isSlow);
  if (isSlow) return { kind: 'typed', verb: subject.verb, sentence: { text: '' } };
  if (subject.kind !== 'reestimation') return subject;
  return { kind: 'typed', verb: subject.verb, model: subject.model, sentence: { text: '' } };
}

/** Replaces the pins of one sentence. A selection keeps those of its others. */
export function withPins(subject: Subject, pins: Pins): Subject {
  const others = subject.pins?.filter(({ words }) => !isDeepEqual(words, pins.words)) ?? [];
  return { ...subject, pins: [...others, pins] };
}

export function withoutPins<Kind extends Subject>(subject: Kind): Kind {
  return subject.pins ? { ...subject, pins: undefined } : subject;
}

/**
 * Moves a subject's range or position with the edits. A position loses its pins, which would override newly typed tags.
 */
export function subjectAfterChanges(subject: Subject, changes: readonly { range: Range; text: string }[]): Subject {
  switch (subject.kind) {
    case 'typed':
    case 'report':
    case 'audit':
    case 'classification':
    case 'reestimation':
    case 'training':
      return subject;
    case 'selection':
      return { ...subject, range: changes.reduce(moveRange, subject.range) };
    default:
      return {
        ...withoutPins(subject),
        position: changes.reduce((position, change) => movePosition(position, change, 'start'), subject.position),
      };
  }
}

/** The same subject after files have moved. `moved` gives the present URI for any earlier one. */
export function subjectAfterMove(subject: Subject, moved: (uri: string) => string): Subject {
  const next = structuredClone(subject);
  if (next.uri) next.uri = moved(next.uri);
  if ('model' in next && next.model) next.model = moved(next.model);
  if (next.kind === 'classification') next.models = next.models.map(moved);
  if (next.kind === 'report') {
    const file = 'gold' in next.report ? next.report.gold : 'other' in next.report ? next.report.other : undefined;
    if (file) file.uri = moved(file.uri);
  }
  return isDeepEqual(next, subject) ? subject : next;
}

interface Cursor {
  uri: string;
  position: Position;
  isOnTree: boolean;
}

/** What to show when the cursor reaches a sentence: the same kind of view, unless the new file suits another. */
export function subjectAtCursor(previous: Subject, { uri, position, isOnTree }: Cursor): Subject {
  const isSameFile = previous.uri === uri;
  const { kind, verb } = previous;
  const drawn = isSameFile && previous.draw ? { draw: true } : {};
  if (kind === 'expectation') return { kind, verb, uri, position, ...drawn };
  if (kind === 'tree' || kind === 'comparison') {
    return isSameFile || isOnTree ? { kind, verb, uri, position } : { kind: 'sentence', verb: 'tag', uri, position };
  }
  if (!isSameFile && isOnTree && verb === 'tag') return { kind: 'tree', verb: 'parse', uri, position };
  const model = isSameFile && previous.kind === 'sentence' && previous.model ? { model: previous.model } : {};
  return { kind: 'sentence', verb, uri, position, ...drawn, ...model };
}
