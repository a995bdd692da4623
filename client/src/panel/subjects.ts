import type { Position, Range } from '../../../server/src/protocol/text';
import { movePosition, moveRange } from '../ranges';
import type { Subject } from './schemas';

/** The same text as before, wherever the changes have moved it. */
export function subjectAfterChanges(subject: Subject, changes: readonly { range: Range; text: string }[]): Subject {
  switch (subject.kind) {
    case 'typed':
      return subject;
    case 'selection':
      return { ...subject, range: changes.reduce(moveRange, subject.range) };
    default:
      return {
        ...subject,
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
  const showsTrees =
    previous.kind === 'tree' ? isSameFile || isOnTree : !isSameFile && isOnTree && previous.verb === 'tag';
  if (showsTrees) return { kind: 'tree', verb: 'parse', uri, position };
  return { kind: 'sentence', verb: previous.kind === 'tree' ? 'tag' : previous.verb, uri, position };
}
