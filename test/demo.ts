import { copyFileSync } from 'node:fs';
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { CLI, folder, ROOT } from './support/scratch';

const cwd = folder();
for (const name of ['mistakes.pcfg', 'ambiguous.pcfg', 'english.mrg', 'french.pos']) {
  copyFileSync(join(ROOT, 'examples', name), join(cwd, name));
}

function show(title, args, { input = '', status = 0 } = {}) {
  const command = `treellis ${args.map((arg) => (arg.includes(' ') ? `"${arg}"` : arg)).join(' ')}`;
  console.log(`\n# ${title}\n$ ${input ? `echo "${input}" | ` : ''}${command}`);
  const done = spawnSync(process.execPath, [CLI, ...args], { cwd, input, stdio: ['pipe', 'inherit', 'inherit'] });
  if (done.status !== status) process.exit(1);
}

show('Lint a grammar', ['check', 'mistakes.pcfg'], { status: 1 });
show('Repair it', ['check', 'mistakes.pcfg', '--fix']);
show('Train a tagger', ['train', 'tagger', 'english.mrg', '-o', 'english.treellis']);
show('Tag raw text', ['tag', '-m', 'english.treellis'], { input: "Dr. Moreno didn't see the comet. She was reading." });
show('A corpus is a model too', ['tag', '-m', 'french.pos'], { input: "Est-ce qu'il aime l'été ?" });
show('See the trellis', ['explain', '-m', 'english.treellis', '--tokenized', 'They saw her .']);
show('Parse with a treebank', ['parse', '-m', 'english.mrg'], { input: 'The old man opened the window.' });
show('See the chart', ['explain', '-m', 'ambiguous.pcfg', 'the astronomer saw the comet with the telescope']);
show('Evaluate on held-out trees', ['eval', 'english.mrg']);
