import { useLayoutEffect, useState } from 'preact/hooks';
import type { Hit, SearchHostMessage, SearchStatus } from '../../../server/src/protocol/search';
import type { Host } from '../shell/host';

export type HitTree = Extract<SearchHostMessage, { type: 'hitTree' }>;

export interface Search {
  status: SearchStatus | null;
  hits: Hit[];
  /** Changes when the hits start afresh. */
  run: number;
  hitTree?: HitTree;
}

/** Returns the state of the search, as the host has reported it so far. */
export function useSearch({ listen }: Host): Search {
  const [search, setSearch] = useState<Search>({ status: null, hits: [], run: 0 });
  useLayoutEffect(
    () =>
      listen((message) => {
        if (message.type === 'search') setSearch((old) => ({ ...old, status: message.status }));
        else if (message.type === 'hitTree') setSearch((old) => ({ ...old, hitTree: message }));
        else if (message.type === 'hits') {
          const { from, hits } = message;
          setSearch((old) =>
            from === 0
              ? { status: old.status, hits, run: old.run + 1 }
              : { ...old, hits: old.hits.slice(0, from).concat(hits) },
          );
        }
      }),
    [listen],
  );
  return search;
}
