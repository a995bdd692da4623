import { type Browser, chromium } from 'playwright-core';
import { findOnPath } from './programs';

export function findChromium(): string {
  const path = process.env.CHROMIUM ?? findOnPath('chromium', 'chromium-browser', 'google-chrome');
  if (!path) throw new Error('Chromium is not on PATH. Install it, or set CHROMIUM to the browser to use.');
  return path;
}

export function launchBrowser(): Promise<Browser> {
  return chromium.launch({
    executablePath: findChromium(),
    args: [
      '--disable-gpu',
      '--disable-quic',
      // Nothing here needs a network, and a test must not come to depend on one.
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
      '--no-proxy-server',
    ],
  });
}
