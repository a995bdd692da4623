import { createContext } from 'preact';
import type { HostMessage, PanelMessage, PanelStatus } from '../../../server/src/protocol/panel';
import type { Range } from '../../../server/src/protocol/text';

export type Send = (message: PanelMessage) => void;

export interface Host {
  send: Send;
  /** Returns the function that stops listening. */
  listen: (receive: (message: HostMessage) => void) => () => void;
}

/** `null` in an exported page, where views leave out whatever needs the editor. */
export const SendContext = createContext<Send | null>(null);

export const ListenContext = createContext<Host['listen'] | null>(null);

/** What a view needs to know of the document that it came from. */
export interface DocumentState extends Pick<PanelStatus, 'canEdit' | 'canApply' | 'canSampleAgain' | 'refusal'> {
  /** The editor's selection, once it has been sent for the view on show. */
  selection?: Range;
}

export const DocumentContext = createContext<DocumentState>({});

export function connectToHost(): Host {
  const api = acquireVsCodeApi();
  /** Of the document, in the view that the user sees. */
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
