import { isDeepStrictEqual } from 'node:util';
import type { Pins } from '../../../server/src/protocol/requests';
import type { Position, Range } from '../../../server/src/protocol/text';
import { movePosition, moveRange } from '../ranges';
import type { Subject } from './schemas';

/** The model that a subject keeps to, whichever is chosen. */
export function fixedModelOf(subject: Subject): string | undefined {
  if (subject.kind === 'expectation') return subject.uri;
  return subject.kind === 'typed' ? subject.model : undefined;
}

/** Replaces the pins of one sentence. A selection keeps those of its others. */
export function withPins(subject: Subject, pins: Pins): Subject {
  const others = subject.pins?.filter(({ words }) => !isDeepStrictEqual(words, pins.words)) ?? [];
  return { ...subject, pins: [...others, pins] };
}

export function withoutPins<Kind extends Subject>(subject: Kind): Kind {
  return subject.pins ? { ...subject, pins: undefined } : subject;
}

/** The same text as before, wherever the changes have moved it. Tags typed into a corpus must not lose to older pins. */
export function subjectAfterChanges(subject: Subject, changes: readonly { range: Range; text: string }[]): Subject {
  switch (subject.kind) {
    case 'typed':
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

interface Cursor {
  uri: string;
  position: Position;
  isOnTree: boolean;
}

/** What to show when the cursor reaches a sentence: the same kind of view, unless the new file suits another. */
export function subjectAtCursor(previous: Subject, { uri, position, isOnTree }: Cursor): Subject {
  const isSameFile = previous.uri === uri;
  const { kind, verb } = previous;
  if (kind === 'expectation') return { kind, verb, uri, position };
  if (kind === 'tree' || kind === 'comparison') {
    return isSameFile || isOnTree ? { kind, verb, uri, position } : { kind: 'sentence', verb: 'tag', uri, position };
  }
  if (!isSameFile && isOnTree && verb === 'tag') return { kind: 'tree', verb: 'parse', uri, position };
  return { kind: 'sentence', verb, uri, position };
}
