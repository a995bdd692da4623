import assert from 'node:assert/strict';
import { firstLines, hasSharedExtension, looksPromising } from '../../client/src/opening/glance';

const promising = (texts: string[]): string[] => texts.filter((text) => looksPromising(text.split('\n')));

describe('a glance at a file', () => {
  it('finds promise in every format and layout', () => {
    const ours = [
      `${'# A licence.\n'.repeat(100)}S -> NP VP`,
      "Grammar with 2 productions (start state = S)\n    S -> 'a' [0.5]",
      'S->A\n  | B\n  | C\n  | D',
      '[0.5] s → np vp',
      '0.5 s --> np vp',
      '<s> ::= <np> <vp>',
      '[S] ||| [NP] [VP] ||| -0.5',
      '1 S NP VP NP PP',
      'S owls hoot at night 0.5',
      'The/at owl/nn hoots/vbz ./.',
      '<s>\nLe_DET hibou_NOUN\n</s>',
      '[ Le|DET hibou|NOUN ]\n======',
      '%% note\nowls\tnns',
      '-DOCSTART- -X- O O\n\nOwls NNS B-NP O\nhoot VBP B-VP O',
      '*x* header *x*\n( (S\n  (NP (N owls))\n  (VP (V hoot))))',
    ];
    assert.deepEqual(promising(ours), ours);
  });

  it('finds none in prose, lists and configuration', () => {
    const others = [
      '',
      '# Only a comment',
      'Dear Ann,\n\nThe owls and/or the cats (both of them) are back.\nSee you at 5\nTom',
      '[metadata]\nname = owls\nlong_description = file: README.md',
      '| bird | call |\n| ---- | ---- |\n| owl | hoot |',
      'numpy==1.26\nscipy>=1.11',
      'https://example.org/a\nhttps://example.org/b',
      'cmake_minimum_required(VERSION 3.10)\nproject(owls)\nadd_executable(owls main.c)',
    ];
    assert.deepEqual(promising(others), []);
  });

  it('is only for the extensions that we share', () => {
    const names = ['/a/g.TXT', '/a/g.cfg', '/a.b/ca01', '/a/t.psd', '/a/.env', '/a/x.conf', '/a/x.log'];
    assert.deepEqual(names.filter(hasSharedExtension), names.slice(0, 4));
  });

  it('reads a bounded part of any document', () => {
    const sizeRead = (text: string): number =>
      firstLines({ lineCount: 1e7, lineAt: () => ({ text }) }).join('\n').length;
    for (const text of ['', 'a/B', 'a/B '.repeat(1e6)]) assert.ok(sizeRead(text) <= 101_000);
  });
});
