import { useContext, useLayoutEffect, useRef } from 'preact/hooks';
import type { HostMessage } from '../../../server/src/protocol/panel';
import { ListenContext } from '../shell/host';

export function useHostMessage(receive: (message: HostMessage) => void): void {
  const listen = useContext(ListenContext);
  const latest = useRef(receive);
  latest.current = receive;
  useLayoutEffect(() => listen?.((message) => latest.current(message)), [listen]);
}
