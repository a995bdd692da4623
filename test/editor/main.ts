// npm run test:editor: the suite inside an extension host, then the installed .vsix in a browser.
import { findChromium } from '../workbench/browser';
import { runScript } from '../workbench/scratch';
import { runHostSuite } from './hostSuite';
import { runMocha } from './outcome';

runScript(async () => {
  // Better to hear of a missing browser before the minutes of installing.
  findChromium();
  const host = await runHostSuite();
  console.log(host.report.join('\n'));
  console.log('The installed extension, in Chromium');
  const installed = await runMocha(() => import('./installed/index'), console.log);
  const passed = host.passed + installed.passed;
  const failed = host.failed + installed.failed;
  console.log(`${passed} passed, ${failed} failed`);
  return failed === 0 && passed > 0 ? 0 : 1;
});
