import { openModel } from '../../server/src/core/models/open-model';
import { sourceOfText } from '../../server/src/core/sources/source';

export const CRANES = `# Who wears the boots?
S -> NP VP [1.0]
VP -> V NP [0.6] | VP PP [0.4]
NP -> NP PP [0.2] | 'cranes' [0.3] | 'frogs' [0.3] | 'boots' [0.2]
PP -> P NP [1.0]
V -> 'chase' [1.0]
P -> 'in' [1.0]
`;
export const AMBIGUOUS = 'cranes chase frogs in boots';

export const SHORT_SUM =
  "# mine\nS -> N V [1.0]\nV -> 'wade' [0.5]  # also mine\nN -> 'cranes' [1.0]\nV -> 'dance' [0.3]\n";

export const FERME = 'il/CL ferme/V\nil/CL la/P voit/V\nla/D ferme/N\n';

export const TWO_TREES = '(S (NP (N cranes)) (VP (V wade)))\n(S (NP (N cranes)) (VP (V chase) (NP (N frogs))))\n';

export const conlluRow = (id, form, upos = '_', xpos = '_', head = '_') =>
  `${id}\t${form}\t_\t${upos}\t${xpos}\t_\t${head}\t_\t_\t_\n`;

export const RUN = { maxWords: 250 };
export const QUIET = { report() {}, warn() {} };

export const modelOf = (name, text, verb?, options = {}) => openModel([sourceOfText(name, text)], verb, options, QUIET);

/** The `--json` fields of one sentence, split at spaces. */
export const decode = (model, sentence) => model.decode({ words: sentence.split(' ') }, RUN).details();

export const SKIES = `start -> sun [1]
rain -> rain [0.4] | cloud [0.3] | sun [0.3]
cloud -> rain [0.2] | cloud [0.6] | sun [0.2]
sun -> rain [0.1] | cloud [0.1] | sun [0.8]
`;

export const SODAS = `start -> C [1]
C -> C [0.7] | T [0.3]
T -> C [0.5] | T [0.5]
C emits 'cola' [0.6] | 'tea' [0.1] | 'lem' [0.3]
T emits 'cola' [0.1] | 'tea' [0.7] | 'lem' [0.2]
`;
