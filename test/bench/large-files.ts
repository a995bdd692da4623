import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { writeGrammar } from '../../server/src/core/formats/grammar/write-grammar';
import { relativeFrequencyGrammar } from '../../server/src/core/models/pcfg/count-rules';
import { countRules } from '../../server/src/core/models/pcfg/train';
import { sentencesOf } from '../../server/src/core/sources/source';
import { at, startServer } from '../support/lsp-client';
import { file, folder } from '../support/scratch';
import { readSource } from '../support/sources';
import { peakMegabytes, percentile, report } from './measure';
import { tenfold } from './tenfold';

const PLACES = 7;
const CORPUS_FILES = 500;
const VISIBLE_LINES = 60;

/** Time on a core of the thread that answers, which other programs on the machine hardly change. */
const busyMs = (pid) => Number(readFileSync(`/proc/${pid}/schedstat`, 'utf8').split(' ')[0]) / 1e6;

function stopwatch({ pid }) {
  const times = new Map();
  return {
    async time(work, run) {
      const [wall, busy] = [performance.now(), busyMs(pid)];
      const result = await run();
      times.set(work, [...(times.get(work) ?? []), [performance.now() - wall, busyMs(pid) - busy]]);
      return result;
    },
    report(targets = {}) {
      for (const [work, pairs] of times) {
        const median = (side) =>
          percentile(
            pairs.map((pair) => pair[side]),
            0.5,
          );
        report(`  ${work} (${median(1).toFixed(0)} ms of its thread)`, median(0), 'ms', { atMost: targets[work] });
      }
      report('  peak server memory', peakMegabytes(pid), 'MB', { atMost: targets['memory'] });
    },
  };
}

/** Types inside a label at places all over the file, and asks what VS Code asks after a keystroke. */
async function workIn(path, labelEnd, targets = {}) {
  const text = readFileSync(path, 'utf8');
  const [lines, uri] = [text.split('\n'), pathToFileURL(path).href];
  console.log(`${basename(path)}: ${(text.length / 1e6).toFixed(1)} MB, ${lines.length} lines`);
  const server = await startServer({ handlesCommands: true });
  const { time, report } = stopwatch(server);
  const ask = (feature, params = {}, work = feature) =>
    time(work, () => server.request(`textDocument/${feature}`, { textDocument: { uri }, ...params }));
  function placeNear(line) {
    while (!labelEnd.test(lines[line])) line++;
    return at(line, lines[line].search(labelEnd));
  }

  await time('first diagnostics', () => server.open(uri, text));
  await ask('completion', { position: placeNear(0) }, 'first completion');
  await ask('hover', { position: placeNear(0) }, 'first hover');
  for (let place = 0; place < PLACES; place++) {
    const position = placeNear(Math.floor((lines.length * place) / PLACES));
    const range = { start: position, end: at(position.line + VISIBLE_LINES, 0) };
    const edit = () => server.edit(uri, position, 'X');
    const complete = () => server.request('textDocument/completion', { textDocument: { uri }, position });
    let published;
    await time('keystroke to completion', () => ((published = edit()), complete()));
    await published;
    await time('keystroke to diagnostics', () =>
      server.edit(uri, position, '', at(position.line, position.character + 1)),
    );
    await ask('semanticTokens/range', { range });
    for (const feature of ['hover', 'documentHighlight']) await ask(feature, { position });
    await ask('selectionRange', { positions: [position] });
    await ask('inlayHint', { range });
    await ask('codeAction', {
      range: { start: position, end: position },
      context: { diagnostics: [], triggerKind: 2 },
    });
    for (const feature of ['codeLens', 'foldingRange', 'documentSymbol']) await ask(feature);
  }
  await ask('references', { position: placeNear(0), context: { includeDeclaration: true } });
  if (path.endsWith('.pos'))
    await time('training', () => server.request('treellis/prepare', { model: { uri }, verb: 'tag' }));
  report(targets);
  server.stop();
}

async function workInCorpus(path) {
  const lines = readFileSync(path, 'utf8').split('\n');
  const size = Math.ceil(lines.length / CORPUS_FILES);
  const texts = Array.from({ length: CORPUS_FILES }, (_, own) => lines.slice(own * size, (own + 1) * size).join('\n'));
  texts[CORPUS_FILES - 1] += 'moth/INSECT\n';
  const root = folder(Object.fromEntries(texts.map((text, own) => [`${own}.pos`, text])));
  const uri = pathToFileURL(join(root, '0.pos')).href;
  console.log(`The same in ${CORPUS_FILES} files`);
  const server = await startServer(
    { handlesCommands: true, settings: { corpora: { all: ['*.pos'] } } },
    { rootUri: pathToFileURL(root).href },
  );
  const { time, report } = stopwatch(server);
  const position = at(0, texts[0].indexOf('/') + 1);
  const complete = () => server.request('textDocument/completion', { textDocument: { uri }, position });
  async function untilOffered(tag) {
    while (!(await complete()).items.some(({ label }) => label === tag)) await sleep(20);
  }
  await time('first diagnostics', () => server.open(uri, texts[0]));
  await time('first completion', complete);
  for (let key = 0; key < PLACES; key++) {
    await time('keystroke', () => server.edit(uri, at(0, 0), 'x'));
    position.character++;
    await time('completion', complete);
  }
  await time('until all are counted', () => untilOffered('INSECT'));
  writeFileSync(join(root, 'new.pos'), 'owl/BIRD\n');
  rmSync(join(root, '1.pos'));
  const changes = [{ uri: pathToFileURL(join(root, '1.pos')).href, type: 3 }];
  await server.notify('workspace/didChangeWatchedFiles', { changes });
  await time('completion after a change', complete);
  await time('until a new file’s tag is offered', () => untilOffered('BIRD'));
  report({ 'first diagnostics': 2000, keystroke: 100, memory: 1000 });
  server.stop();
}

function grammarOf(treebank) {
  const counts = countRules(sentencesOf(readSource(treebank)), {}, { vertical: 2, horizontal: 1 });
  return file('train.pcfg', writeGrammar(relativeFrequencyGrammar(counts)));
}

export async function largeFiles(data) {
  const [corpus, treebank] = ['ewt/train.pos', 'gum/train.mrg'].map((name) => join(data, name));
  const [largeCorpus, largeTreebank] = [tenfold(corpus), tenfold(treebank)];
  for (const path of [corpus, largeCorpus])
    await workIn(path, /(?<=\/[A-Z])[A-Z]/, {
      'first diagnostics': 2000,
      'keystroke to diagnostics': 100,
      memory: 1000,
    });
  await workInCorpus(largeCorpus);
  for (const path of [treebank, largeTreebank])
    await workIn(path, /(?<=\([A-Z])[A-Z]/, { 'keystroke to diagnostics': 100 });
  for (const path of [treebank, largeTreebank])
    await workIn(grammarOf(path), /(?<=-> .)./, { 'keystroke to completion': 100 });
}
