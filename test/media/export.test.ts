import assert from 'node:assert/strict';
import { chartScene } from '../../media/src/export/chartScene';
import { pixelScale } from '../../media/src/export/png';
import { onPaper, type Scene } from '../../media/src/export/scene';
import { toSvg } from '../../media/src/export/svg';
import { treeScene } from '../../media/src/export/treeScene';
import { trellisScene } from '../../media/src/export/trellisScene';
import { toForest } from '../../server/src/protocol/forest';
import { CRANES, modelOf, RUN } from '../support/texts';
import { measure, treeOf, trellisOf } from './fixtures';

const measurerOf = () => measure;
const svgOf = (scene: Scene): string => toSvg(onPaper(scene), 'title');
const textsOf = (scene: Scene): string[] => [...svgOf(scene).matchAll(/<text [^>]*>([^<]*)/g)].map(([, text]) => text);

describe('a drawing as SVG', () => {
  it('escapes markup, and replaces what XML cannot hold', () => {
    assert.deepEqual(textsOf(treeScene(treeOf('(S <b>&\u0001\ud800😀)'), measurerOf)), [
      'S',
      '&#60;b&#62;&#38;\ufffd\ufffd😀',
    ]);
  });

  it('has every cell of a long chart, and needs nothing outside itself', () => {
    const words = `cranes chase frogs${' in boots'.repeat(15)}`.split(' ');
    const svg = svgOf(chartScene(modelOf('g.pcfg', CRANES).explain({ words }, RUN), null, measurerOf));
    const [paper, legendKeys] = [1, 2];
    assert.equal(svg.match(/<rect/g).length, (33 * 34) / 2 + paper + legendKeys);
    assert.doesNotMatch(svg, /var\(|foreignObject|class=|style|href|NaN|undefined/);
  });

  it('shows the trellis as far as the step, in the chosen mode', () => {
    const view = trellisOf('a:D,X b:N');
    const scene = trellisScene(
      view,
      { mode: 'posterior', step: 1, sharedRows: true, folded: view, expanded: [] },
      measurerOf,
    );
    assert.deepEqual(textsOf(scene).slice(0, 9), ['start', 'D', '0.5', 'X', '0.5', 'a', 'N', 'b', 'stop']);
  });
});

describe('a drawing as PNG', () => {
  it('is doubled, short of a canvas too large to make', () => {
    assert.deepEqual(
      [800, 64_000].map((width) => pixelScale({ width, height: 400 })),
      [2, 0.5],
    );
  });
});

describe('a tree as forest', () => {
  const written = (label: string): string =>
    toForest([{ label, kind: 'word', parent: -1, start: 0, end: 1 }])
      .split('\n')[1]
      .trim();

  it('keeps a word on the line of its tag', () => {
    assert.equal(
      toForest(treeOf('(S (NP (D the) owls) (VP ))')),
      '\\begin{forest}\n  [S\n    [NP\n      [D [the]]\n      [owls]]\n    [VP]]\n\\end{forest}\n',
    );
  });

  it('hides forest’s own syntax in a group', () => {
    assert.deepEqual(['[', ',', 'NP=2', ''].map(written), ['[{[}]', '[{,}]', '[{NP=2}]', '[{}]']);
  });

  it('escapes what TeX would read as a command or a ligature', () => {
    assert.equal(written('$%#&_{}'), '[{\\$\\%\\#\\&\\_\\{\\}}]');
    assert.equal(written('\\~^'), '[{\\textbackslash{}\\textasciitilde{}\\textasciicircum{}}]');
    assert.equal(written('<>|--'), '[{\\textless{}\\textgreater{}\\textbar{}-{}-}]');
    assert.equal(written('`\'"'), '[{\\textasciigrave{}\\textquotesingle{}\\texttt{\\char34}}]');
  });

  it('draws an arrow from a trace to its antecedent', () => {
    assert.match(
      toForest(treeOf('(S (NP-1 owls) (VP *-1))')),
      /owls, name=n2.*\*-1, .*name=n4.*fit=\(n2\)\] \(words1\).*\\draw\[->.*\(words4.* -\| \(words1/s,
    );
  });

  it('takes any depth', () => {
    assert.equal(toForest(treeOf(`${'(X '.repeat(15_000)}word${')'.repeat(15_000)}`)).match(/]/g).length, 15_001);
  });
});
