import assert from 'node:assert/strict';
import { layOutAutomaton, type AutomatonLayout } from '../../media/src/automaton/layout';
import { isShown, linksOf, START, waysIn } from '../../media/src/automaton/links';
import { moveInAutomaton } from '../../media/src/automaton/navigation';
import { describeOmissions } from '../../media/src/automaton/omissions';
import { PRINT } from '../../media/src/export/scene';
import type { AutomatonView } from '../../server/src/protocol/sequence-views';
import { measure } from './fixtures';
import { TICKETS, WEATHER } from './sequence-fixtures';

const layOut = (view: AutomatonView): AutomatonLayout => layOutAutomaton(view, PRINT, () => measure);

/** Each state leads to `fanOut` others, the first of them likeliest. */
function graphOf(count: number, fanOut: number, word?: string): AutomatonView {
  const states = Array.from({ length: count }, (_, state) => ({
    name: `q${state}`,
    start: Number(state === 0),
    stop: 0,
  }));
  const arcs = states.flatMap((_, from) =>
    Array.from({ length: fanOut }, (_, rank) => ({
      from,
      to: (from * fanOut + rank + 1) % count,
      word,
      probability: 0.5 ** (rank + 1),
    })),
  );
  return { kind: 'automaton', states, arcs, omitted: { states: 0, arcs: 0 } };
}

describe('the links of an automaton', () => {
  it('merge parallel arcs, with those of the path first', () => {
    const { arcs, probability } = linksOf(TICKETS).find(({ from, to }) => from === 1 && to === 2);
    assert.deepEqual(
      arcs.map(({ word }) => word),
      ['york', 'rye', 'bath', 'hull', 'ely'],
    );
    assert.ok(Math.abs(probability - 1) < 1e-12);
  });

  it('follow a path from the start, through loops and jumps', () => {
    const taken = (view: AutomatonView): string[] =>
      linksOf(view)
        .filter(({ steps }) => steps.length > 0)
        .map(({ from, to, steps, isJump }) => `${from}${isJump ? '~' : '>'}${to} ${steps.join()}`)
        .sort();
    assert.deepEqual(taken(WEATHER), ['-1>0 1', '0>0 2', '0>2 3']);
    assert.deepEqual(taken(TICKETS), ['-1>0 0', '0>1 1', '1>2 2,4', '2~1 3']);
  });

  it('hide the weak, but never the path, and say what is missing', () => {
    const links = linksOf(WEATHER);
    assert.deepEqual(
      links
        .filter((link) => isShown(link, 0.7))
        .map(({ from, to }) => `${from}>${to}`)
        .sort(),
      ['-1>0', '0>0', '0>2', '2>2'],
    );
    assert.equal(describeOmissions(WEATHER, links, 0.7), 'Hidden as weaker than 0.7: 7 arcs.');
    assert.equal(
      describeOmissions(TICKETS, linksOf(TICKETS), 0),
      'Left out of this large model: 2 rarer states and 5 arcs.',
    );
  });

  it('know the likeliest way into each state', () => {
    assert.deepEqual(
      [...waysIn(linksOf(WEATHER))].map(({ from, to }) => [from, to]),
      [
        [START, 0],
        [0, 1],
        [START, 2],
      ],
    );
  });
});

describe('the layout of an automaton', () => {
  const views = {
    'a small HMM': WEATHER,
    'a sparse model': graphOf(60, 4, 'to'),
    'a dense model': graphOf(40, 40),
    'one state': graphOf(1, 1),
  };
  for (const [name, view] of Object.entries(views)) {
    it(`keeps the states of ${name} apart, within the drawing and connected`, () => {
      const { states, links, width, height, threshold } = layOut(view);
      const boxes = [...states.values()];
      for (const [index, a] of boxes.entries()) {
        assert.ok(
          a.x >= a.width / 2 && a.x + a.width / 2 <= width && a.y >= a.height / 2 && a.y + a.height / 2 <= height,
        );
        for (const b of boxes.slice(0, index))
          assert.ok(Math.abs(a.x - b.x) >= (a.width + b.width) / 2 || Math.abs(a.y - b.y) >= (a.height + b.height) / 2);
      }
      assert.doesNotMatch(links.map(({ line, head }) => line + head).join(), /NaN|Infinity/);
      assert.equal(
        new Set(links.filter((link) => isShown(link, threshold)).map(({ to }) => to)).size,
        view.states.length,
      );
    });
  }

  it('shows a small model whole, and thins a large one', () => {
    assert.equal(layOut(WEATHER).threshold, 0);
    assert.equal(layOut(views['a sparse model']).threshold, 0.3);
  });

  it('runs from the right for right-to-left words, and so do the keys', () => {
    const layout = layOut(graphOf(3, 1, 'שלום'));
    assert.ok(layout.states.get(START).x > layout.states.get(0).x);
    assert.deepEqual(
      [moveInAutomaton(layout, 0, 'next'), moveInAutomaton(layout, 0, 'previous'), moveInAutomaton(layout, 0, 'last')],
      [1, 0, 2],
    );
  });
});
