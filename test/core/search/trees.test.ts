import assert from 'node:assert/strict';
import fc from 'fast-check';
import { languageOf } from '../../../server/src/core/search/language';
import { readTreePattern } from '../../../server/src/core/search/tregex/tregex';
import { checkMistake, hitsOf } from './support';

const OWL = `(ROOT (S (NP-SBJ-1 (PRP$ our) (JJ old) (NN owl))
  (VP (MD may) (VP (VB try) (S (NP-SBJ (-NONE- *-1)) (VP (TO to) (VP (VB hunt) (NP (NNS mice))))))) (. .)))`;

function check(cases, text = OWL) {
  for (const [pattern, expected] of Object.entries(cases)) {
    const found = hitsOf(pattern, text).map(({ label, match }) => `${label}:${match.split(' ')[0]}`);
    assert.equal(found.join(' '), expected, pattern);
  }
}

/** Each node has a label of its own, and knows its parent and the leaves that it spans. */
function numbered(shape) {
  const nodes = [];
  let leaves = 0;
  function build(children, parent) {
    const node = { label: `n${nodes.length}`, parent, start: leaves, end: 0, children: [], text: '' };
    nodes.push(node);
    node.children = children.map((child) => build(child, node));
    node.end = children.length === 0 ? ++leaves : leaves;
    node.text =
      children.length === 0 ? node.label : `(${node.label} ${node.children.map(({ text }) => text).join(' ')})`;
    return node;
  }
  build(shape, undefined);
  return nodes;
}

const dominates = (a, b) => b.parent !== undefined && (b.parent === a || dominates(a, b.parent));
const sisters = (a, b) => a !== b && a.parent === b.parent;
const unary = (a, b) => a.children.length === 1 && (a.children[0] === b || unary(a.children[0], b));

/** By each relation's definition, with its converse. */
const DEFINITIONS: [string, string, (a, b) => boolean][] = [
  ['<', '>', (a, b) => b.parent === a],
  ['<<', '>>', dominates],
  ['<,', '>,', (a, b) => a.children[0] === b],
  ['<-', '>-', (a, b) => a.children.at(-1) === b],
  ['<2', '>2', (a, b) => a.children[1] === b],
  ['<-2', '>-2', (a, b) => a.children.at(-2) === b],
  ['<:', '>:', (a, b) => b.parent === a && a.children.length === 1],
  ['<<,', '>>,', (a, b) => dominates(a, b) && a.start === b.start],
  ['<<-', '>>-', (a, b) => dominates(a, b) && a.end === b.end],
  ['<<:', '>>:', unary],
  ['.', ',', (a, b) => a.end === b.start],
  ['..', ',,', (a, b) => a.end <= b.start],
  ['$', '$', sisters],
  ['$+', '$-', (a, b) => sisters(a, b) && a.end === b.start],
  ['$..', '$,,', (a, b) => sisters(a, b) && a.end <= b.start],
  ['<+(__)', '>+(__)', dominates],
  ['.+(__)', ',+(__)', (a, b) => a.end <= b.start],
];

describe('a tree pattern', () => {
  it('relates nodes as the definitions say, in small trees and in large ones', () => {
    const shapes = (depth) => (depth === 0 ? fc.constant([]) : fc.array(shapes(depth - 1), { maxLength: 3 }));
    const trees = fc.oneof(...[1, 60].map((minLength) => fc.array(shapes(3), { minLength, maxLength: minLength + 2 })));
    fc.assert(
      fc.property(trees, fc.integer({ min: 0, max: 9 }), (shape, digit) => {
        const nodes = numbered(shape);
        const targets = nodes.filter(({ label }) => label.endsWith(digit));
        for (const [symbol, converse, holds] of DEFINITIONS) {
          for (const [relation, isRelated] of [
            [symbol, holds],
            [converse, (a, b) => holds(b, a)],
          ] as const) {
            assert.deepEqual(
              hitsOf(`__ ${relation} /${digit}$/`, nodes[0].text).map(({ label }) => label),
              nodes.filter((a) => targets.some((b) => isRelated(a, b))).map(({ label }) => label),
              relation,
            );
          }
        }
      }),
      { numRuns: 20, seed: 7 },
    );
  });

  it('describes labels, words and categories', () => {
    check({
      NP: 'NP:mice',
      '@NP': 'NP-SBJ-1:our NP-SBJ:*-1 NP:mice',
      '@NP|S < __ !> VP': 'S:our NP-SBJ-1:our NP-SBJ:*-1',
      '/^NN/': 'NN:owl NNS:mice',
      'MD|/^TO/': 'MD:may TO:to',
      '/(?i)^OWL$/ > NN': 'owl:owl',
      'NP-SBJ-1 < PRP$': 'NP-SBJ-1:our',
      'PRP$ $+ JJ': 'PRP$:our',
      '!JJ|NN > NP-SBJ-1': 'PRP$:our',
      '__ <: "."': '.:.',
      '-NONE- < /^\\*\\-1/': '-NONE-:*-1',
      '_ROOT_ <<<2 old <<<-1 /\\./': 'ROOT:our',
    });
    check({ 'N < café': 'N:cafe\u0301' }, '(S (N cafe\u0301))');
    check({ 'N < /^\\w+$/': 'N:сова' }, '(S (N сова) (N !))');
  });

  it('combines relations, all of which start from the first node', () => {
    check({
      'VP < VB < S': 'VP:try',
      'VP < (VP < VB)': 'VP:may VP:to',
      'VP < MD | < TO': 'VP:may VP:to',
      'VP < MD | < VB & < NP': 'VP:may VP:hunt',
      'VP [< MD | < VB] < NP': 'VP:hunt',
      'VP ![< MD | < TO]': 'VP:try VP:hunt',
      'VP ?< MD=modal > S': 'VP:may VP:to',
      'VP < (MD | TO)': 'VP:may VP:to',
      'VP < @S|@NP': 'VP:try VP:hunt',
      'VP<VB<NP': 'VP:hunt',
      '(MD < may) | (TO < to)': 'MD:may TO:to',
      'S <+(VP) (VB < hunt)': 'S:to',
      'VB >+(!S) (S > ROOT)': 'VB:try',
      '@NP <... { PRP$ ; JJ ; NN }': 'NP-SBJ-1:our',
      '@NP <... { PRP$ ; JJ }': '',
      'MD : NP < NNS': 'MD:may',
      'MD : NP < DT': '',
    });
  });

  it('refers back to nodes, labels and parts of labels', () => {
    check({
      '@NP <, __=only <- =only': 'NP-SBJ:*-1 NP:mice',
      'VP=upper < ~upper': 'VP:may VP:to',
      'VB=a ,, (VB !== =a)': 'VB:hunt',
      '@NP < __=a < (/^N/ $- =a)': 'NP-SBJ-1:our',
      '/^NP.*-(\\d+)$/#1%i .. /^\\*-(\\d+)$/#1%i': 'NP-SBJ-1:our',
    });
    check({ '/^NP-(\\d)/#1%i .. /^\\*-(\\d)/#1%i': 'NP-2:b' }, '(S (NP-1 a) (NP-2 b) (-NONE- *-2))');
  });

  it('finds a node once, however many ways it matches, and leaves metadata out of the context', () => {
    const [hit, ...others] = hitsOf('NP < N', '( (IP (V see) (NP (N barn) (N owls)))\r\n  (ID a,1))\r\n', 't.psd');
    assert.deepEqual(
      [hit.left, hit.match, hit.right, hit.range.start.character, others],
      ['see', 'barn owls', '', 14, []],
    );
  });

  it('takes a very deep tree', () => {
    const depth = 20_000;
    const text = `${'(A '.repeat(depth)}(B x)${')'.repeat(depth)}`;
    assert.equal(hitsOf('A << (A << (A << B))', text).length, depth - 2);
    assert.equal(hitsOf('A >> (A >> C)', text).length, 0);
  });

  it('points at a mistake, and names what is left out', () => {
    for (const [marked, reason] of Object.entries({
      'NP < ‸(PP': /never closed/,
      'NP < PP‸)': /closes nothing/,
      'NP <‸': /ends where a label/,
      'NP ‸VP': /a relation/,
      'NP < ‸/(/': /not valid: unterminated group/,
      'NP < ‸/NN': /never closed/,
      'NP ‸<<# NN': /head relation “<<#”/,
      'NP ‸<0 NN': /from 1/,
      'NP < =‸a': /named “a”/,
      'NP=a < NN=‸a': /another node/,
      'NP !< NN=‸a': /cannot have a name/,
      '/NP/‸#1%a': /group 1/,
      [`${'('.repeat(101)}‸${'('.repeat(9000)}`]: /nested/,
    }))
      checkMistake(readTreePattern, marked, reason);
  });

  it('is told from a token query by its look', () => {
    const languages = {
      trees: [
        'NP < PP',
        '/^NP/',
        '@NP',
        '__',
        'NP=a',
        '"the" > DT',
        'NP $. VP',
        'NP [< A | < B]',
        'NP|/^V/',
        'NP</x/',
        'A . /b c/',
      ],
      tokens: [
        '[]',
        '"owls?"',
        'that/WDT',
        './.',
        'the big/JJ',
        'a:[tag="<"]',
        '<s> the',
        'barn owls',
        '1/2/CD',
        'me@x.org/ADD',
        '!/.',
      ],
      undefined: ['NP', 'NP|VP', 'NP . VP', 'NP VP', 'owls'],
    };
    for (const [language, patterns] of Object.entries(languages))
      for (const pattern of patterns) assert.equal(String(languageOf(pattern)), language, pattern);
  });
});
