import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { projectFolder } from '../workbench/scratch';

/** The example's trees, joined into sentences of some 150 words: minutes of parsing. */
export function treebankThatParsesSlowly(): string {
  const trees = readFileSync(join(projectFolder, 'examples', 'english.mrg'), 'utf8')
    .split(/^\(ROOT/m)
    .slice(1)
    .map((tree) => `(S ${tree.replace(/^#.*/gm, '').replace(/\s+/g, ' ')}`);
  const sentence = (first: number): string =>
    `(ROOT (S ${Array.from({ length: 16 }, (_, offset) => trees[(first + offset) % trees.length]).join('')}))\n`;
  // The second tree and every tenth after it are held out. The first teaches the grammar to join clauses.
  const filler = (first: number): string => `(ROOT ${trees[first % trees.length]})\n` + '(ROOT (NN x))\n'.repeat(8);
  const heldOut = Array.from({ length: 2000 }, (_, first) => sentence(first) + filler(first));
  return [sentence(0), ...heldOut].join('');
}
