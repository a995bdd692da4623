import { createContext } from 'preact';
import type { HostMessage, PanelMessage } from '../../../server/src/protocol/panel';

export type Send = (message: PanelMessage) => void;

export interface Host {
  send: Send;
  /** Tells the host that the page is ready. Returns the function that stops listening. */
  listen: (receive: (message: HostMessage) => void) => () => void;
}

/** `null` in an exported page, where views leave out whatever needs the editor. */
export const SendContext = createContext<Send | null>(null);

export function connectToHost(): Host {
  const api = acquireVsCodeApi();
  const send: Send = (message) => api.postMessage(message);
  return {
    send,
    listen(receive) {
      const onMessage = ({ data }: MessageEvent<HostMessage | null>): void => {
        if (data?.type === 'remember') api.setState(data.state);
        else if (data) receive(data);
      };
      window.addEventListener('message', onMessage);
      send({ type: 'ready' });
      return () => window.removeEventListener('message', onMessage);
    },
  };
}
