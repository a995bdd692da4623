import { tagSetOf } from '../../core/checks/policy';
import { folderOf, placeOfName } from '../../core/files/file-uris';
import { stampOf } from '../../core/files/files';
import { decode } from '../../core/formats/encoding';
import { splitLines } from '../../core/formats/lines';
import { readTagSet } from '../../core/formats/tag-set-file';
import { labelParts } from '../../core/formats/trees/labels';
import { UserError } from '../../core/util/errors';
import { aboutFile, FileError } from '../../core/util/file-errors';
import type { Document } from '../documents/document';
import type { Workspace } from '../documents/workspace';
import {
  PENN_CATEGORY_MEANINGS,
  PENN_FUNCTION_MEANINGS,
  PENN_TAG_MEANINGS,
  PENN_TRACE_MEANINGS,
  UNIVERSAL_TAG_MEANINGS,
} from './known-meanings';

type Meanings = ReadonlyMap<string, string>;

const NO_MEANINGS: Meanings = new Map();
const KNOWN_SETS = { penn: PENN_TAG_MEANINGS, universal: UNIVERSAL_TAG_MEANINGS };

/** The meanings of the tags and labels in one document. The user's tag set file overrides the built-in glossary. */
export interface Glossary {
  ofTag: (tag: string) => string | undefined;
  /** Explains a whole label, such as `NP-SBJ-1`. */
  ofLabel: (label: string) => string | undefined;
  ofFunction: (name: string) => string | undefined;
  ofTrace: (trace: string) => string | undefined;
  /** The tags, categories and function tags to offer even before any sentence uses them. */
  declaredTags: string[];
  knownCategories: string[];
  knownFunctions: string[];
  /** Why the user's file could not be read. */
  fault?: string;
}

let lastFile: { stamp: string; meanings: Meanings } | undefined;

async function readUserMeanings(
  { uri }: Document,
  workspace: Workspace,
): Promise<{ meanings: Meanings; fault?: string }> {
  const [{ files }, name] = [workspace, workspace.settingsOf(uri).tagSetFile];
  if (name === '') return { meanings: NO_MEANINGS };
  const place = placeOfName(name, (workspace.projectOf(uri) ?? workspace.projects.at(0))?.root ?? folderOf(uri));
  try {
    if (workspace.storedPlaceOf(place) === undefined) throw new FileError(name, 'no such file or folder');
    const stamp = `${place} ${await stampOf(files, place)}`;
    if (lastFile?.stamp === stamp) return lastFile;
    const { text } = await aboutFile(name, async () => decode(await files.read(place), {}));
    lastFile = { stamp, meanings: readTagSet(splitLines(text)) };
    return lastFile;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return { meanings: NO_MEANINGS, fault: `The setting treellis.tagSetFile names ${error.message}.` };
  }
}

/**
 * The known tag sets that cover at least two thirds of a corpus's tokens. A few matches prove nothing, because `CC` and
 * `DET` are in many tag sets.
 */
function recognised(tagCounts: ReadonlyMap<string, number>): Meanings[] {
  const counts = [...tagCounts];
  return Object.values(KNOWN_SETS).filter(
    (meanings) => counts.reduce((balance, [tag, count]) => balance + (meanings.has(tag) ? count : -2 * count), 0) >= 0,
  );
}

export async function glossaryOf(document: Document, workspace: Workspace): Promise<Glossary> {
  const { meanings: userMeanings, fault } = await readUserMeanings(document, workspace);
  const declared = tagSetOf(document.lines, workspace.settingsOf(document.uri).check);
  const named = declared === 'penn' || declared === 'universal' ? KNOWN_SETS[declared] : undefined;
  const sets = named ? [named] : recognised(document.corpus?.totals.tagCounts ?? new Map());
  const isPenn = sets.includes(PENN_TAG_MEANINGS);
  const lookUp = (name: string, ...tables: Meanings[]): string | undefined =>
    [userMeanings, ...tables].map((table) => table.get(name)).find(Boolean);
  const ofFunction = (name: string): string | undefined =>
    userMeanings.get(`-${name}`) ?? lookUp(name, PENN_FUNCTION_MEANINGS);
  return {
    fault,
    ofTag: (tag) => lookUp(tag, ...sets),
    ofFunction,
    ofTrace: (trace) => lookUp(trace.replace(/(?<=.)-\d+$/, ''), PENN_TRACE_MEANINGS),
    ofLabel(label) {
      const parts = labelParts(label).flatMap(({ kind, text }) =>
        kind === 'index'
          ? []
          : ((kind === 'function' ? ofFunction(text) : lookUp(text, PENN_CATEGORY_MEANINGS, ...sets)) ?? []),
      );
      return lookUp(label) ?? (parts.join(', ') || undefined);
    },
    declaredTags: [...(Array.isArray(declared) ? declared : (named?.keys() ?? [])), ...userMeanings.keys()],
    knownCategories: isPenn ? [...PENN_CATEGORY_MEANINGS.keys()] : [],
    knownFunctions: isPenn ? [...PENN_FUNCTION_MEANINGS.keys()] : [],
  };
}
