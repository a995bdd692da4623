import { conlluRow, CRANES, FERME, SHORT_SUM, SKIES, SODAS, TWO_TREES } from '../support/texts';

const CONLLU = [
  '# sent_id = 1\n# text = il va au lac\n',
  conlluRow(1, 'il', 'PRON', 'CL', 2),
  conlluRow(2, 'va', 'VERB', 'V', 0),
  conlluRow('3-4', 'au'),
  conlluRow(3, 'à', 'ADP', 'P', 5),
  conlluRow(4, 'le', 'DET', 'D', 5),
  conlluRow('4.1', 'grand', 'ADJ'),
  conlluRow(5, 'lac', 'NOUN', 'N', 2),
  '\n',
  conlluRow(1, '10 000', 'NUM', 'N', 0),
  '\n',
].join('');

export const TREEBANKS = {
  'plain.mrg': TWO_TREES,
  'penn.mrg': `( (S\n    (NP-SBJ-1 (DT The) (NN owl))\n    (VP (VBD tried)\n      (S (NP-SBJ (-NONE- *-1)) (VP (TO to) (VB hoot))))\n    (. .)))\n\n(ROOT (NP (-LRB- -LRB-) (NN 1\\/2)))\n`,
  'old.psd': '/* a note */\n( (IP-MAT (NP-SBJ *con*) (VBD flaug-fljúga) (CODE <P_2>))\n  (ID UGLA,.1))\n',
};

export const TAGGED = {
  'slash.pos': `# a note\n${FERME}1/2/NUM //PUNCT\nnot tagged yet\n`,
  'under.txt': 'the_D owl_N hoots_V\nan_D owl_N\n',
  'bar.txt': '<s>\nthe|D owl|N\nhoots|V\n</s>\n<s> an|D owl|N </s>\n',
  'penn.pos':
    '======================================\n\n[ the/DT owl/NN ]\nhoots/VBZ ./.\n\n======================================\n[ it/PRP ] flies/VBZ|NNS\n',
  'two.tsv': 'the\tD\nowl\tN\nhoots\tV\n\nan\tD\nowl\tN\n',
  'marked.vrt': '<text id="a">\n<s>\nowls\tN\towl\nhoot\tV\thoot\n</s>\n<s>\nfly\tV\tfly\n</s>\n</text>\n',
  'names.iob':
    '-DOCSTART- -X- O\n\nAda NNP B-PER\nQuill NNP I-PER\nleft VBD O\nYork NNP B-LOC\n\nWe PRP O\nmet VBD O\n',
  'ud.conllu': CONLLU,
};

/** One of each format and layout, by file name. */
export const FILES = {
  ...TREEBANKS,
  ...TAGGED,
  'cranes.pcfg': CRANES,
  'short.pcfg': SHORT_SUM,
  'cycles.pcfg': "%start S\nS -> S S [1/4] | A [25%] | 'a' \\\n  B [0,5]\nA -> S [0.5]\n  | [0.5]\nB -> 'b' [1]\n",
  'first.gr': '3 ROOT S\n2 S N V\n1 S N\n1 N owls\n1 V hoot\n',
  'fields.txt': '[S] ||| [N] [V] ||| 0\n[N] ||| owls ||| -0.69\n[N] ||| bats ||| -0.69\n[V] ||| fly ||| 0\n',
  'bnf.cfg': '<s> ::= <n><v> | <n>\n<n> ::= "owls"\n<v> ::= "hoot" <s> | ε\n',
  'skies.hmm': SKIES,
  'sodas.hmm': SODAS,
  'tea.arpa':
    '\\data\\\nngram 1=5\nngram 2=3\n\n\\1-grams:\n-1\t<unk>\n-99\t<s>\t-0.3\n-0.5\t</s>\n-0.5\ttea\t-0.2\n-0.6\thot\t-0.2\n\n\\2-grams:\n-0.2\t<s> tea\n-0.3\ttea hot\n-0.1\thot </s>\n\n\\end\\\n',
  'story.txt': 'The owl can\'t hoot, Dr. Quill said. "Why not?"\n\nIt is 3.5 m away.\nIt flew.\n',
};

export const CLASSES = '# towns\nCITY: oslo, bergen, mo i rana\nDAY: monday tuesday\n';

export const SETTINGS = {
  'treellis.tagger.order': 2,
  'treellis.lm': { order: 2, smoothing: 'witten-bell' },
  'treellis.parser.maxWords': 40,
  'treellis.check': { tolerance: 0.01, severity: { 'read-as': 'off' }, tagSet: ['D', 'N'] },
  'treellis.files': { '*.pos': { format: 'word-tag', encoding: 'latin1' }, 'old/**/[a-c]?.{tsv,vrt}': { column: 2 } },
  'treellis.corpora': { all: ['**/*.pos', 'old/(a|b)*'] },
};

/** Each a pattern and an edit. */
export const TREE_RULES = [
  ['NP=a > VP', 'relabel a NP-OBJ'],
  ['/^V(.*)/#1%i=a $+ __=b', 'relabel a /^V(.*)/X$1={b}%{i}/'],
  ['S=a < (@NP=b !< DT) ?< VP=c', 'if exists c move b >-1 c; prune a'],
  ['VP=a <<, __=b', 'excise a a'],
  ['__=a <: __=b', '[delete b] [insert (X=n y) $+ a]'],
  ['NP|S=a [< N | <2 NN] >+(VP) S=b', 'replace a b'],
  ['__=a $++ __=b', 'createSubtree (X (Y@)) a b'],
  ['S=a <... { __=b ; VP=c }', 'move b $- c\ninsert c >1 a'],
  ['__=a .. (__=b !== =a) ,, ~b', 'replace b (N owl)'],
  ['/(?i)owl|cranes/=a', 'relabel a /two words/'],
];

export const TOKEN_RULES = [
  ['[tag="D.*"]? @[word="owl|ferme"%c]', 'retag NN'],
  ['a:[tag!="V"]+ []{0,2} b:[tag="V" | !(word="x" & tag="N")]', 'retag a X; retag b /V/W/'],
  ['("il" | "the") []* within <s/>', 'retag X'],
  ['[upos="DET" & lemma="_"] [xpos="N"]', 'retag NOUN'],
  ['owl', 'retag N'],
];
