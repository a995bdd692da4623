// npm run test:web: the .vsix as a web extension, on a virtual folder. With --all, the installed suite runs there too.
import { runScript } from '../../workbench/scratch';
import { runMocha } from '../outcome';

runScript(async () => {
  process.env.TREELLIS_HOST = 'web';
  const { passed, failed } = await runMocha(async () => {
    await import('./web.test');
    if (process.argv.includes('--all')) await import('../installed/index');
  }, console.log);
  console.log(`${passed} passed, ${failed} failed`);
  return failed === 0 && passed > 0 ? 0 : 1;
});
