import { createContext } from 'preact';
import type { HostMessage, PanelMessage, PanelStatus } from '../../../server/src/protocol/panel';
import type { Range } from '../../../server/src/protocol/text';

export type Send = (message: PanelMessage) => void;

export interface Host {
  send: Send;
  /** Returns the function that stops listening. */
  listen: (receive: (message: HostMessage) => void) => () => void;
}

/** The function that sends to the host. It is `null` in an exported page, where views omit what needs the editor. */
export const SendContext = createContext<Send | null>(null);

export const ListenContext = createContext<Host['listen'] | null>(null);

/** What a view needs to know of the document that it came from. */
export interface DocumentState extends Pick<PanelStatus, 'canEdit' | 'canApply' | 'canSampleAgain' | 'refusal'> {
  /** The editor's selection, once it has been sent for the current view. */
  selection?: Range;
}

export const DocumentContext = createContext<DocumentState>({});

export function connectToHost(): Host {
  const api = acquireVsCodeApi();
  /** The version of the document that the current view came from. */
  let version: number | undefined;
  const send: Send = (message) => api.postMessage(message.type === 'editTree' ? { ...message, version } : message);
  return {
    send,
    listen(receive) {
      const onMessage = ({ data }: MessageEvent<HostMessage | null>): void => {
        if (data?.type === 'view') ({ version } = data);
        if (data?.type === 'remember') api.setState(data.state);
        else if (data) receive(data);
      };
      window.addEventListener('message', onMessage);
      return () => window.removeEventListener('message', onMessage);
    },
  };
}
