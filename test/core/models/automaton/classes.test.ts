import assert from 'node:assert/strict';
import { splitLines } from '../../../../server/src/core/formats/lines';
import { AUTOMATON } from '../../../../server/src/core/models/automaton/kind';
import { readWordClasses } from '../../../../server/src/core/models/automaton/word-classes';
import { readBytes } from '../../../../server/src/hosts/node/disk';
import { assertProbability } from '../../../support/assertions';
import { QUIET } from '../../../support/texts';
import { examples, learn, listener, score } from './support';

function read(text) {
  const { classes, problems } = readWordClasses(splitLines(text));
  const members = classes.map(({ name, members }) => [name, members.map((words) => words.join(' '))]);
  return { classes: Object.fromEntries(members), problems };
}

describe('a file of word classes', () => {
  const expected = { CITY: ['oslo', 'new york'], DAY: ['monday', 'friday'] };
  for (const [layout, text] of Object.entries({
    lists: '# mine\nCITY: oslo, new york # so far\r\n\nDAY: monday friday\n',
    'quoted members': 'CITY = oslo "new york"\n<DAY> = [monday, friday]',
    rules: "CITY -> 'oslo' | 'new york'\nDAY -> 'monday'\nDAY -> 'friday'",
    'continued lists': 'CITY: oslo,\n  new york,\nDAY: monday\n  friday',
    sections: '[CITY]\noslo\nnew york\n[DAY]\nmonday\nfriday',
    'YAML lists': 'CITY:\n  - oslo\n  - new york\nDAY:\n  - monday\n  - friday',
    'a row for each class': 'CITY\toslo\tnew york\nDAY\tmonday\tfriday',
    'bare words': 'CITY oslo "new york"\nDAY monday friday',
    'a class and a word': 'CITY,oslo\nCITY,"new york"\nDAY,monday\nDAY,friday',
    'a word and a class': 'oslo\tCITY\nnew york\tCITY\nmonday\tDAY\nfriday\tDAY',
    'a spreadsheet': 'sep=;\nWord;Class;Note\noslo;CITY;big\nnew york;CITY;\n;;\nmonday;DAY;\nfriday;DAY;',
    'further columns': 'id,class,word,note\n1,CITY,oslo,big\n2,CITY,new york,\n3,DAY,monday,"a, b"\n4,DAY,friday,',
    SRILM: 'CITY 0.5 oslo\nCITY 0.5 new york\nDAY .9 monday\nDAY 1e-1 friday',
  }))
    it(`can hold ${layout}`, () => assert.deepEqual(read(text), { classes: expected, problems: [] }));

  it('keeps times, numbers, apostrophes and other scripts whole', () => {
    assert.deepEqual(read("TIME: 10:30 o'clock 1,000\n都市：東京、大阪").classes, {
      TIME: ['10:30', "o'clock", '1,000'],
      都市: ['東京', '大阪'],
    });
    assert.deepEqual(read('TIME 10:30 11:00').classes, { TIME: ['10:30', '11:00'] });
    assert.deepEqual(read('oslo 7\nbergen 7\nmonday 2').classes, { 7: ['oslo', 'bergen'], 2: ['monday'] });
  });

  it('is told of, by line, where part of it is not used', () => {
    const monitor = listener();
    learn(['to oslo'], { classes: 'CITY: oslo\nPORT: oslo hull\n' }, monitor);
    assert.match(monitor.warnings[0], /words\.classes:2: “oslo” is already in CITY/);
    assert.match(monitor.warnings[1], /words\.classes: left out.*: PORT$/);
    assert.deepEqual(read('CITY: oslo\nCity: hull').problems, [
      { line: 1, message: 'City is taken as another class than CITY' },
    ]);
    assert.throws(() => learn(['a'], { classes: 'oslo\nbergen\n' }), /words\.classes: it has no word classes/);
    assert.throws(
      () => AUTOMATON.train(examples(['a']), { classes: 'absent', readFile: readBytes }, QUIET),
      /absent: no such file/,
    );
  });

  it('may be in UTF-16', () => {
    const model = learn(['to oslo'], { classes: Buffer.from('\ufeffCITY: oslo tromsø', 'utf16le') });
    assert.deepEqual(model.score({ words: ['to', 'tromsø'] }).unknown, []);
  });
});

describe('an automaton with word classes', () => {
  const classes = 'CITY: oslo, kansas, kansas city, new york';
  const model = () => learn(['to oslo', 'to oslo', 'to kansas city'], { classes, alpha: 0, smoothing: 'none' });

  it('shares a class among its members by their counts plus one, and takes the longest', () => {
    assertProbability(score(model(), 'to oslo'), 3 / 7);
    assertProbability(score(model(), 'to kansas city'), 2 / 7);
    assertProbability(score(model(), 'to kansas'), 1 / 7);
    assertProbability(score(model(), 'to new york'), 1 / 7);
    assert.equal(model().wordTerms(['to', 'new', 'york']).log10s.length, 4);
    assert.deepEqual(model().score({ words: ['to', 'york'] }), { log10: null, unknown: ['york'] });
  });

  it('draws a class as one arc and a member as one step', () => {
    const { arcs, path } = model().draw(['to', 'new', 'york']);
    assert.deepEqual(path.words, ['to', 'new york']);
    assert.equal(arcs[path.steps[1].arc].word, '<CITY>');
    assertProbability(path.log10, 1 / 7);
  });
});
