import './window';
import './grammar.test';
import './corpus.test';
import './annotating.test';
import './trees.test';
import './keys.test';
import './selection.test';
import './opening.test';
