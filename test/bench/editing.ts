import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { at, startServer } from '../support/lsp-client';
import { nltk, peakMegabytes, percentile, report } from './measure';

const SENTENCE =
  'The committee said on Monday that it would review the proposal , which several members had opposed , before the end of the year if the council agreed to wait .';

async function edit(data, name, verb, keys, peer) {
  const server = await startServer({ handlesCommands: true });
  const text = readFileSync(join(data, name), 'utf8');
  const lines = text.split('\n');
  const uri = pathToFileURL(join(data, name)).href;
  const opening = performance.now();
  await server.open(uri, text);
  report(`Opening ${name} to diagnostics`, performance.now() - opening, 'ms');
  await server.request('treellis/explain', { model: { uri }, verb, sentence: { text: SENTENCE } });

  const delays = [];
  let training;
  for (let place = 0; place < 40; place++) {
    const line = Math.floor((lines.length * place) / 40);
    // The model is trained again in the background, as it is while the panel follows the file.
    if (place % 10 === 0) training = server.request('treellis/prepare', { model: { uri }, verb });
    for (const [offset, key] of [...keys].entries()) {
      const before = performance.now();
      await server.edit(uri, at(line, lines[line].length + offset), key);
      delays.push(performance.now() - before);
      await server.request('textDocument/codeLens', { textDocument: { uri } });
    }
    if (place % 10 === 9) await training;
  }
  report('  keystroke to diagnostics, 95th percentile', percentile(delays, 0.95), 'ms', {
    atMost: 50,
    peer: peer.reading * 1000,
  });
  report('  peak server memory, open and trained', peakMegabytes(server.pid), 'MB', {
    atMost: 400,
    peer: peer.megabytes,
  });
  server.stop();
}

export async function editing(data) {
  await edit(
    data,
    'ewt/train.pos',
    'tag',
    ' owl/NN',
    nltk('tagger', join(data, 'ewt/train.pos'), join(data, 'ewt/dev.pos')),
  );
  await edit(data, 'gum/train.mrg', 'parse', ' (NN a)', nltk('treebank', join(data, 'gum/train.mrg')));
}
