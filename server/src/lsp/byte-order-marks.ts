import type { Workspace } from '../service/documents/workspace';

type Fields = Record<string, unknown>;

/**
 * An editor that sends a byte-order mark counts it as the first character of line 0. Documents are held without it, so
 * positions on that line move by one on their way in and out.
 */
export class ByteOrderMarks {
  constructor(private readonly workspace: Workspace) {}

  /** Wraps the handler of a request about one document. */
  around<Params extends { textDocument: { uri: string } }, Rest extends unknown[], Result>(
    handle: (params: Params, ...rest: Rest) => Result | Promise<Result>,
  ): (params: Params, ...rest: Rest) => Promise<Result> {
    return async (params, ...rest) => {
      const { uri } = params.textDocument;
      return this.outward(await handle(this.moved(params, uri, -1), ...rest), uri);
    };
  }

  /** Shifts the positions of an outgoing message. They are in the document `uri`, unless a part names another. */
  outward<Message>(message: Message, uri: string): Message {
    return this.moved(message, uri, 1);
  }

  private moved<Message>(message: Message, uri: string, by: 1 | -1): Message {
    const { documents } = this.workspace;
    if (![...documents.values()].some(({ hasMark }) => hasMark)) return message;

    function move(value: unknown, outer: string): unknown {
      if (typeof value !== 'object' || value === null) return value;
      if (Array.isArray(value)) return value.map((item) => move(item, outer));
      const { line, character, data, textDocument = value } = value as Fields;
      const currentUri = ((textDocument as Fields).uri as string | undefined) ?? outer;
      if (documents.get(currentUri)?.hasMark) {
        if (line === 0 && typeof character === 'number') return { line, character: Math.max(0, character + by) };
        // Each semantic token is relative to the previous one, so only the first must move.
        if (Array.isArray(data) && data[0] === 0) return { data: data.with(1, (data[1] as number) + by) };
      }
      // A command's arguments come back to us unread, and the keys of an edit's `changes` are URIs.
      return Object.fromEntries(
        Object.entries(value).map(([key, part]) => [
          key,
          key === 'arguments' ? part : move(part, key.includes(':') ? key : currentUri),
        ]),
      );
    }
    return move(message, uri) as Message;
  }
}
