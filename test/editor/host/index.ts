import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { OUTCOME_FILE, runMocha } from '../outcome';

/** VS Code calls this in the extension host. */
export async function run(): Promise<void> {
  const outcome = await runMocha(async () => {
    await import('./user');
    await import('./grammars.test');
    await import('./annotating.test');
    await import('./reviewing.test');
    await import('./trees.test');
    await import('./twice.test');
    await import('./tagSets.test');
    await import('./models.test');
    await import('./sequences.test');
    await import('./opening.test');
    await import('./workbench.test');
  });
  writeFileSync(join(__dirname, OUTCOME_FILE), JSON.stringify(outcome));
  if (outcome.failed > 0) throw new Error(`${outcome.failed} failed`);
}
