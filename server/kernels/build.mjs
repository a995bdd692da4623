import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';

const SOURCE = 'server/kernels/vectors.ts';
const TARGET = 'dist/kernels/vectors.js';
const OPTIONS = {
  optimizeLevel: 3,
  runtime: 'stub',
  enable: ['simd', 'threads'],
  importMemory: true,
  noExportMemory: true,
  sharedMemory: true,
  initialMemory: 1,
  maximumMemory: 32768,
};

// The compiler takes seconds to load, so it runs only when its input has changed.
const stamp = `// ${createHash('sha256').update(readFileSync(SOURCE)).update(JSON.stringify(OPTIONS)).digest('hex')}\n`;
if (!existsSync(TARGET) || !readFileSync(TARGET, 'utf8').startsWith(stamp)) {
  const { compileString } = await import('assemblyscript/asc');
  const { error, stderr, binary } = await compileString(readFileSync(SOURCE, 'utf8'), OPTIONS);
  if (error) throw new Error(stderr.toString());
  mkdirSync('dist/kernels', { recursive: true });
  writeFileSync(TARGET, `${stamp}exports.code = new Uint8Array([${binary.join()}]);\n`);
}
