import { Uri } from 'vscode';
import type { LinkPath } from '../../../server/src/protocol/panel';
import type { LinkedSearch } from '../../../server/src/protocol/search';
import type { LinkedPlace } from '../../../server/src/protocol/text';
import type { Content } from '../panel/content';
import { nameOf, openDocument } from '../text/documents';
import { bringIntoView, select } from '../text/editors';
import { mention } from '../ui/notify';
import { linkAt, rangeNow } from './linkTargets';

export async function showPlace(place: LinkedPlace): Promise<void> {
  // The server and VS Code escape a path differently.
  const document = await openDocument(Uri.parse(place.uri).toString());
  const range = rangeNow(document.getText(), place);
  select(await bringIntoView(document), range ?? { start: place.range.start, end: place.range.start });
  if (!range) mention(`This part of ${nameOf(place.uri)} has changed since the report was made`);
}

/** Follows a link of a report. Returns the link's search, if it has one, for the caller to open. */
export async function followLink(content: Content, path: LinkPath): Promise<LinkedSearch | undefined> {
  const link = linkAt(content.view, path);
  content.opened = link?.view ?? content.opened;
  if (link?.place) await showPlace(link.place);
  return link?.search;
}

export function returnTo(content: Content, path: LinkPath): void {
  content.opened = linkAt(content.view, path)?.view;
}
