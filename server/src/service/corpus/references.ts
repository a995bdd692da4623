import { declaredTagRanges } from '../../core/checks/policy';
import { nameOf } from '../../core/files/file-uris';
import { readBlocks } from '../../core/formats/blocks';
import { labelSpans, type LabelSpan } from '../../core/formats/label-spans';
import { listed, quote } from '../../core/formats/problem';
import { labelParts } from '../../core/formats/trees/labels';
import { canonical } from '../../core/text/spelling';
import { UserError } from '../../core/util/errors';
import { FileError } from '../../core/util/file-errors';
import type { Steps } from '../../core/util/steps';
import { counted } from '../../protocol/numbers';
import { nextTurn } from '../../protocol/sleep';
import type { Range } from '../../protocol/text';
import type { FileOccurrences, Occurrence, Query, Renaming } from '../language';
import { inSlices } from '../slices';
import { membersOf, type Member } from './members';
import { spanAt, spansOn } from './span-at';
import { linkedAt } from './traces';

/** Occurrences are highlighted this many lines above and below the cursor, which is more than a screen shows. */
const LINES_HIGHLIGHTED = 120;
const MAX_OBSTACLES_REPORTED = 3;

function isSame(a: LabelSpan, b: LabelSpan): boolean {
  return a.kind === b.kind && (a.text === b.text || (a.kind === 'word' && canonical(a.text) === canonical(b.text)));
}

/** The antecedent and the traces that share an index. An index has a meaning only within its tree. */
function linkOccurrences({ document, position }: Query): Occurrence[] {
  const linked = linkedAt(document, position);
  return linked
    ? [{ range: linked.antecedent.range, isDefinition: true }, ...linked.traces.map((range) => ({ range }))]
    : [];
}

const isLink = ({ kind, text }: LabelSpan): boolean => kind === 'index' || (kind === 'trace' && /-\d+$/.test(text));

export function highlights(query: Query): Occurrence[] {
  const { document, position } = query;
  const wanted = spanAt(document, position);
  if (!wanted || isLink(wanted)) return linkOccurrences(query);
  const near = spansOn(document, Math.max(0, position.line - LINES_HIGHLIGHTED), position.line + LINES_HIGHLIGHTED);
  return near.filter((span) => isSame(span, wanted)).map(({ range }) => ({ range }));
}

interface Found {
  files: (Omit<Member, 'lines'> & { ranges: Range[] })[];
  unread: string[];
}

/** Finds the label in one file. `unread` receives the sentences with errors that may hold it. */
function* rangesIn(
  { uri, format, isUnlike }: Omit<Member, 'lines'>,
  lines: Member['lines'],
  wanted: LabelSpan,
  unread: string[],
): Steps<Range[]> {
  const ranges = wanted.kind === 'tag' ? declaredTagRanges(lines, wanted.text) : [];
  for (const { content, line, lineCount, problems } of readBlocks(format.read, lines)) {
    const mayHold =
      wanted.kind === 'word' || lines.slice(line, line + lineCount).some((text) => text.includes(wanted.text));
    if (mayHold && !isUnlike && content.length === 0 && problems.length > 0)
      unread.push(`${nameOf(uri)}:${line + 1} has an error`);
    for (const sentence of mayHold ? content : [])
      for (const span of labelSpans(sentence, lines, line)) if (isSame(span, wanted)) ranges.push(span.range);
    yield;
  }
  return ranges;
}

async function search({ document, services, signal }: Query, wanted: LabelSpan, withFolder: boolean): Promise<Found> {
  const found: Found = { files: [], unread: [] };
  for await (const member of membersOf(document, services.workspace, withFolder)) {
    if (member instanceof FileError) found.unread.push(member.message);
    else if (member) {
      const { lines, ...file } = member;
      const ranges = await inSlices(rangesIn(file, lines, wanted, found.unread), signal);
      if (ranges.length > 0) found.files.push({ ...file, ranges });
    }
    await nextTurn();
    signal?.throwIfAborted();
  }
  return found;
}

export async function references(query: Query): Promise<FileOccurrences[]> {
  const { document, position } = query;
  const wanted = spanAt(document, position);
  if (!wanted || isLink(wanted)) return [{ uri: document.uri, occurrences: linkOccurrences(query) }];
  const { files } = await search(query, wanted, true);
  return files.map(({ uri, ranges }) => ({ uri, occurrences: ranges.map((range) => ({ range })) }));
}

export function renamedSpan({ document, position }: Query): LabelSpan {
  const span = spanAt(document, position);
  if (span?.kind === 'tag' || span?.kind === 'category' || span?.kind === 'function') return span;
  throw new UserError('Only a tag, a phrase label or a function tag can be renamed.');
}

/** Throws if the new name would be read back as something else. */
function checkName(name: string, { kind }: LabelSpan, files: Found['files']): void {
  if (name === '') throw new UserError('A name cannot be empty.');
  const marks = files.flatMap(({ format }) => (format.name === 'trees' ? ['(', ')'] : (format.separator ?? [])));
  const mark = /\s/.test(name) ? 'a space' : marks.filter((character) => name.includes(character)).map(quote)[0];
  if (mark) throw new UserError(`A name here cannot hold ${mark}.`);
  if (name === '_' && files.some(({ format }) => format.name === 'conllu'))
    throw new UserError('In CoNLL-U, “_” means no tag.');
  if (kind !== 'tag' && labelParts(`${kind === 'function' ? 'X-' : ''}${name}`).some((part) => part.kind === 'index'))
    throw new UserError(`In ${quote(name)}, the number would read as the index of a trace.`);
}

export async function rename(query: Query, newText: string, isPreviewed: boolean): Promise<Renaming> {
  const { document, services } = query;
  const { workspace } = services;
  const wanted = renamedSpan(query);
  const found = await search(query, wanted, isPreviewed);
  const files = found.files.filter(({ isUnlike }) => !isUnlike);
  checkName(newText, wanted, files);
  for (const { uri, version } of files) if (version !== undefined) workspace.documents.get(uri)?.expectVersion(version);

  if (wanted.kind === 'tag') for (const { uri } of files) workspace.reviews.renameTag(uri, wanted.text, newText);
  const [corpus, changed] = [workspace.corpusOf(document.uri), files.filter(({ obstacle }) => !obstacle)];
  const placeOf = (uri: string): string =>
    corpus
      ? `${corpus} (${counted(changed.length, 'file')})`
      : uri === document.uri
        ? nameOf(uri)
        : 'other files of the folder';
  const unlike = found.files.flatMap(({ uri, isUnlike }) => (isUnlike ? nameOf(uri) : []));
  const left = [
    ...(unlike.length > 0 ? [`files of another kind count only in a named corpus (${listed(unlike)})`] : []),
    ...files.flatMap(({ obstacle }) => obstacle ?? []),
    ...found.unread,
  ];
  const more = left.length > MAX_OBSTACLES_REPORTED ? [`${left.length - MAX_OBSTACLES_REPORTED} more`] : [];
  return {
    files: changed.map(({ uri, version, ranges }) => ({
      uri,
      version,
      edits: ranges.map((range) => ({ range, newText })),
      group: `${wanted.text} → ${newText} in ${placeOf(uri)}`,
    })),
    note:
      left.length > 0
        ? `Not renamed everywhere: ${[...left.slice(0, MAX_OBSTACLES_REPORTED), ...more].join('; ')}.`
        : undefined,
  };
}
