/** Finds the stretches of a file that a merge left unresolved. They are not read as data, and nothing may edit them. */
import type { TextEdit } from './text';

/** The lines of one merge conflict, from 0, with its markers. */
export interface Conflict {
  first: number;
  last: number;
}

interface Marker {
  /** One of `<`, `|`, `=` and `>`. */
  sign: string;
  /** Git writes 7 signs, and more for a conflict inside another or where `conflict-marker-size` says so. */
  size: number;
  label: string;
}

const MARKER = /^\uFEFF?(<{7,}|\|{7,}|={7,}|>{7,})(?: (.*))?\r?\n?$/;

/** Labels that version control writes: a side's usual name, a commit, a remote branch or a Subversion revision. */
const USUAL_LABEL =
  /^(?:HEAD\b.*|ours|theirs|mine|yours|main|master|Updated upstream|Stashed changes|(?:parent of )?[\da-f]{7,64}(?:\.\.\.| \(|:|$).*|(?:origin|upstream|refs)\/\S+|\.(?:mine|working|r\d+))$/;

function markerOf(line: string): Marker | undefined {
  const code = line.charCodeAt(0);
  // Nearly every line is ruled out by its first character: `<`, `=`, `>`, `|` or a byte-order mark.
  if ((code < 0x3c || code > 0x3e) && code !== 0x7c && code !== 0xfeff) return undefined;
  const [, signs, label = ''] = MARKER.exec(line) ?? [];
  if (!signs || (signs.startsWith('=') && label.trim())) return undefined;
  return { sign: signs.charAt(0), size: signs.length, label: label.trim() };
}

/** Whether the line has the shape of a marker. Only `conflictsIn` can tell whether it is one. */
export function looksLikeMarker(line: string): boolean {
  return markerOf(line) !== undefined;
}

/** Whether the label looks like a branch or file name. Ordinary text, such as a quoted e-mail, has several words. */
function isNamed({ size, label }: Marker): boolean {
  return size === 7 && (/^\S+$/.test(label) || USUAL_LABEL.test(label));
}

/**
 * The conflicts of a file, in order. A whole one runs from `<<<<<<<` over `=======` to `>>>>>>>`.
 *
 * A conflict may have lost markers while somebody resolved it. Without its last marker it runs to the next conflict or
 * the end of the file, since the end of its second side is unknown. Without its first marker it starts at `=======`.
 * A single marker counts only with a label such as `HEAD`, so a ruler or a row of arrows in ordinary text does not.
 */
export function conflictsIn(lines: readonly string[]): Conflict[] {
  const markers: (Marker & { line: number })[] = [];
  for (let line = 0; line < lines.length; line++) {
    const marker = markerOf(lines[line] ?? '');
    if (marker) markers.push({ ...marker, line });
  }
  const conflicts: Conflict[] = [];
  let looseDivider: number | undefined;
  for (let at = 0; at < markers.length; at++) {
    const marker = markers[at];
    if (!marker) break;
    const { sign, size, line } = marker;
    if (sign === '=') {
      if (size === 7) looseDivider = line;
      continue;
    }
    let conflict: Conflict | undefined;
    if (sign === '<') {
      const { divided, end } = follow(markers, at);
      const next = markers[end];
      if (next?.sign === '>' && (divided || (isNamed(marker) && isNamed(next))))
        conflict = { first: line, last: next.line };
      else if (divided && isNamed(marker)) conflict = { first: line, last: (next?.line ?? lines.length) - 1 };
      if (conflict) at = next?.sign === '>' ? end : end - 1;
    } else if (sign === '>' && looseDivider !== undefined && isNamed(marker)) {
      conflict = { first: looseDivider, last: line };
    }
    if (!conflict && size === 7 && USUAL_LABEL.test(marker.label)) conflict = { first: line, last: line };
    if (!conflict) continue;
    conflicts.push(conflict);
    looseDivider = undefined;
  }
  return conflicts;
}

/** Finds the next `>` or `<` marker as long as the one at `start`, and whether a divider stands before it. */
function follow(markers: readonly Marker[], start: number): { divided: boolean; end: number } {
  const size = markers[start]?.size;
  let divided = false;
  for (let end = start + 1; end < markers.length; end++) {
    const marker = markers[end];
    if (!marker || marker.size !== size) continue;
    if (marker.sign === '<' || marker.sign === '>') return { divided, end };
    divided = true;
  }
  return { divided, end: markers.length };
}

/** The first conflict that one of the edits would change. Whole lines may be put in or taken out right above one. */
export function conflictTouchedBy(edits: readonly TextEdit[], conflicts: readonly Conflict[]): Conflict | undefined {
  return conflicts.find(({ first, last }) =>
    edits.some(({ range: { start, end }, newText }) => {
      if (start.line > last || end.line < first) return false;
      const endsAbove = end.line === first && end.character === 0;
      const keepsLineStart = newText === '' ? start.character === 0 : /[\r\n]$/.test(newText);
      return !(endsAbove && keepsLineStart);
    }),
  );
}

/** The first conflict whose lines are no longer together and unchanged in the edited text. */
export function conflictChanged(lines: readonly string[], editedText: string): Conflict | undefined {
  const conflicts = conflictsIn(lines);
  if (conflicts.length === 0) return undefined;
  const edited = `\n${editedText.replace(/\r\n?/g, '\n')}\n`;
  let from = 0;
  return conflicts.find(({ first, last }) => {
    const text = `\n${lines.slice(first, last + 1).join('\n')}`;
    const at = edited.indexOf(`${text}\n`, from);
    from = at + text.length;
    return at < 0;
  });
}

/** What to tell a user whose edit was refused. */
export function conflictRefusal({ first, last }: Conflict): string {
  const place = first === last ? `Line ${first + 1} holds` : `Lines ${first + 1} to ${last + 1} hold`;
  return `${place} a merge conflict. Resolve it first; nothing was changed.`;
}
