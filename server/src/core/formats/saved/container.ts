import * as v from 'valibot';
import { runtime } from '#runtime';
import { UserError } from '../../util/errors';

// A `.treellis` file is three lines: `TREELLIS <version> <SHA-256 of the rest>`, a JSON header, and JSON data.

const MAGIC = 'TREELLIS ';
const VERSION = 1;
const MODEL_EXTENSION = '.treellis';

const Header = v.object({
  kind: v.string(),
  options: v.unknown(),
  sources: v.array(v.object({ name: v.string(), sha256: v.string() })),
});

export type SavedHeader = v.InferOutput<typeof Header>;

export function sha256(text: string): string {
  return runtime.sha256(text);
}

export const hasModelExtension = (name: string): boolean => name.toLowerCase().endsWith(MODEL_EXTENSION);

export function isSavedModel(name: string, bytes: Uint8Array): boolean {
  return hasModelExtension(name) || /^TREELLIS \d+ [0-9a-f]{64}/.test(runtime.toText(bytes.subarray(0, 90), 'latin1'));
}

export function writeContainer(header: SavedHeader, data: unknown): string {
  const body = `${JSON.stringify(header)}\n${JSON.stringify(data)}\n`;
  return `${MAGIC}${VERSION} ${sha256(body)}\n${body}`;
}

export function damaged(detail: string): UserError {
  return new UserError(`the model is damaged (${detail}); train it again`);
}

export function validated<Schema extends v.GenericSchema>(schema: Schema, value: unknown): v.InferOutput<Schema> {
  const result = v.safeParse(schema, value, { abortEarly: true });
  if (!result.success) throw damaged(`unexpected value at ${v.getDotPath(result.issues[0]) ?? 'the top'}`);
  return result.output;
}

export function readContainer(bytes: Uint8Array): { header: SavedHeader; data: unknown } {
  // Git may have changed the line ends. JSON holds no bare carriage return, so undoing that is safe.
  const text = runtime.toText(bytes, 'utf8').replaceAll('\r\n', '\n');
  const first = /^TREELLIS (\d+) (\S*)\n/.exec(text);
  if (!first) throw new UserError(text === '' ? 'the file is empty' : 'it is not a Treellis model');
  if (Number(first[1]) > VERSION) {
    throw new UserError(`it has model format ${first[1]}, and this Treellis reads up to ${VERSION}; update Treellis`);
  }
  const body = text.slice(first[0].length);
  if (Number(first[1]) < 1 || sha256(body) !== first[2]) throw damaged('its checksum does not match');
  let parts: unknown[];
  try {
    parts = body.split('\n', 2).map((line): unknown => JSON.parse(line));
  } catch {
    throw damaged('it is not JSON');
  }
  return { header: validated(Header, parts[0]), data: parts[1] };
}
