import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { DEFAULT_SETTINGS } from '../../server/src/protocol/settings';
import { at, startServer } from '../support/lsp-client';
import { modelOf } from '../support/texts';
import { nltk, percentile, report, sentencesIn } from './measure';

const PLACES = 100;
const VISIBLE_LINES = 60;

/** Where a line's first tag or label starts. */
const labelStart = (text) => (text.trimStart().startsWith('(') ? text.indexOf('(') : text.indexOf('/')) + 1;

async function answer(data, name, verb, peer) {
  const server = await startServer({ handlesCommands: true });
  const text = readFileSync(join(data, name), 'utf8');
  const lines = text.split('\n');
  const uri = pathToFileURL(join(data, name)).href;
  const delays = new Map();
  async function timed(work, feature, params) {
    const before = performance.now();
    const result = await server.request(`textDocument/${feature}`, { textDocument: { uri }, ...params });
    delays.set(work, [...(delays.get(work) ?? []), performance.now() - before]);
    if (!result || (result.items ?? result.data)?.length === 0) throw new Error(`${feature} gave nothing in ${name}`);
  }

  await server.open(uri, text);
  for (const feature of ['hover', 'completion'])
    await timed('first', feature, { position: at(0, labelStart(lines[0])) });
  report(`${name}: first hover and completion after opening`, delays.get('first')[0] + delays.get('first')[1], 'ms');
  delays.clear();
  await sleep(1000);

  let isTraining = true;
  const training = (async () => {
    // Between keystrokes the model is up to date, and asking for it again at once would only flood the server.
    for (; isTraining; await sleep(20)) await server.request('treellis/prepare', { model: { uri }, verb });
  })();
  for (let place = 0; place < PLACES; place++) {
    let line = Math.floor((lines.length * place) / PLACES);
    while (!/[(/][A-Z]/.test(lines[line].slice(labelStart(lines[line]) - 1).slice(0, 2))) line++;
    const position = at(line, labelStart(lines[line]));
    // Each answer follows a keystroke, which also outdates the model that the worker trains.
    await server.edit(uri, at(line, position.character + 1), 'X');
    await timed('completion', 'completion', { position });
    await server.edit(uri, at(line, position.character + 1), '', at(line, position.character + 2));
    await timed('hover', 'hover', { position });
    const word = lines[line].search(/[^ ()]+\)|^[^ (]/);
    if (word >= 0) await timed('hover', 'hover', { position: at(line, word) });
    await timed('colours', 'semanticTokens/range', { range: { start: at(line, 0), end: at(line + VISIBLE_LINES, 0) } });
    await sleep(place % 10 === 0 ? 250 : 20);
  }
  isTraining = false;
  await training;
  for (const [work, values] of delays) {
    const atMost = work === 'colours' ? 50 : 30;
    report(`  ${work} while a model trains, 95th percentile`, percentile(values, 0.95), 'ms', {
      atMost,
      peer: peer.reading * 1000,
    });
    report('    slowest', percentile(values, 1), 'ms');
  }
  await timed('outline', 'documentSymbol', {});
  report('  outline of the whole file', delays.get('outline')[0], 'ms');
  server.stop();
}

/** How much reviewing the marks ask for, and how much of what is wrong they catch. */
function doubts(data, corpus) {
  const model = modelOf('train.pos', readFileSync(join(data, corpus, 'train.pos'), 'utf8'));
  const counts = { tokens: 0, marked: 0, wrong: 0, caught: 0 };
  for (const { words, tags } of sentencesIn(join(data, corpus, 'dev.pos'))) {
    const { chances } = model.chances({ words });
    model.decode({ words }).tags.forEach((guess, index) => {
      const isMarked = chances[index].find(({ tag }) => tag === guess).posterior < DEFAULT_SETTINGS.tagger.doubtBelow;
      const isWrong = guess !== tags[index];
      counts.tokens++;
      counts.marked += Number(isMarked);
      counts.wrong += Number(isWrong);
      counts.caught += Number(isMarked && isWrong);
    });
  }
  report(`Words marked as doubtful, ${corpus} dev`, (100 * counts.marked) / counts.tokens, '%', { digits: 1 });
  report('  wrong tags that are marked', (100 * counts.caught) / counts.wrong, '%', { digits: 1 });
}

export async function assisting(data) {
  await answer(data, 'ewt/train.pos', 'tag', nltk('tagger', join(data, 'ewt/train.pos'), join(data, 'ewt/dev.pos')));
  await answer(data, 'gum/train.mrg', 'parse', nltk('treebank', join(data, 'gum/train.mrg')));
  for (const corpus of ['ewt', 'sequoia']) doubts(data, corpus);
}
