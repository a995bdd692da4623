import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { cpus } from 'node:os';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { ROOT } from '../support/scratch';
import { assisting } from './assisting';
import { audit } from './audit';
import { automata } from './automata';
import { collocations } from './collocations';
import { crf } from './crf';
import { editing } from './editing';
import { entities } from './entities';
import { largeFiles } from './large-files';
import { latent, latentAtScale, product } from './latent';
import { linting } from './linting';
import { ngrams } from './ngrams';
import { parsing } from './parsing';
import { scale } from './scale';
import { searching } from './searching';
import { starting } from './starting';
import { tagging } from './tagging';

/** A part that drives an editor is a script of its own, since the driver cannot be bundled. */
const withEditor = (script) => (data) => {
  execFileSync('npm', ['run', '-s', 'package'], { cwd: ROOT });
  const { status } = spawnSync('npx', ['tsx', script, data], { cwd: ROOT, stdio: 'inherit' });
  if (status !== 0) process.exitCode = 1;
};

const PARTS = {
  starting,
  tagging,
  crf,
  parsing,
  latent,
  product,
  editing,
  assisting,
  'large-files': largeFiles,
  'in-editor': withEditor('test/bench/in-editor.ts'),
  web: withEditor('test/bench/web.ts'),
  linting,
  searching,
  ngrams,
  automata,
  entities,
  audit,
  collocations,
  scale,
  'latent-scale': latentAtScale,
};

async function main() {
  const { values, positionals } = parseArgs({
    options: { only: { type: 'string', multiple: true } },
    allowPositionals: true,
  });
  const data = resolve(positionals[0] ?? '../shared/data');
  if (!existsSync(data) || values.only?.some((name) => !(name in PARTS))) {
    throw new Error(
      `Usage: npm run bench -- [DATA_FOLDER] [--only ${Object.keys(PARTS).join('|')}]. See docs/performance.md.`,
    );
  }
  console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}\n`);
  for (const name of values.only ?? Object.keys(PARTS)) await PARTS[name](data);
}

main().catch((error) => {
  console.error(error.message);
  process.exit(2);
});
