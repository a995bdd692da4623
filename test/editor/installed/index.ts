import './window';
import './grammar.test';
import './corpus.test';
import './selection.test';
import './opening.test';
