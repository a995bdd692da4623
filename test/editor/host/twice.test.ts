import assert from 'node:assert/strict';
import { setTimeout as delay } from 'node:timers/promises';
import { type CodeAction, commands, Position, Range, window, workspace } from 'vscode';
import manifest from '../../../package.json';
import { eventually } from '../../workbench/waiting';
import { edit, proposalOnShow, undo, writeFile } from './files';
import { run, user } from './user';

const TAGGED = 'the/D owl/N hoots/V\nthe/D cat/N sleeps/V\n';
const OWLS = '(S (NP (NNS owls)) (VP (VBP hoot)))';
const BANK = `${OWLS}\n`.repeat(4);
const SUMS = "S -> A [0.5] | A A [0.3]\nA -> 'a' [1.0]\n";
const CHAIN = 'start -> a [0.5] | b [0.3]\na -> stop [1.0]\nb -> stop [1.0]\n';

/** A command, a file with its cursor, the text that one run gives, and any arguments. */
type Case = [command: string, name: string, before: string, after: string, ...args: unknown[]];

/** Two of these in a row are one. */
const ONCE: Case[] = [
  ['normalise', 'g.pcfg', SUMS, "S -> A [0.625] | A A [0.375]\nA -> 'a' [1.0]\n"],
  ['normalise', 'm.hmm', CHAIN, 'start -> a [0.625] | b [0.375]\na -> stop [1.0]\nb -> stop [1.0]\n'],
  ['toProbabilities', 'g.pcfg', "S -> 'a' [30] | 'b' [10]\n", "S -> 'a' [0.75] | 'b' [0.25]\n"],
  ['removeUselessRules', 'g.pcfg', "U -> 'u' [1.0]\n%start S\nS -> 'a' [1.0]\n", "%start S\nS -> 'a' [1.0]\n"],
  ['tagSentence', 'c.pos', `${TAGGED}$0the cat hoots\n`, `${TAGGED}the/D cat/N hoots/V\n`],
  ['tagSelection', 'c.pos', `${TAGGED}$0the cat hoots$0\n`, `${TAGGED}the/D cat/N hoots/V\n`],
  ['tagUntagged', 'c.pos', `the cat hoots\n${TAGGED}`, `the/D cat/N hoots/V\n${TAGGED}`],
  ['parseInPlace', 't.mrg', `${BANK}$0owls hoot\n`, `${BANK}${OWLS}\n`],
  ['parseSelection', 't.mrg', `${BANK}$0owls hoot$0\n`, `${BANK}${OWLS}\n`],
  ['reparseAround', 't.mrg', `${BANK}(S (N$0P (NNS owls)) (NP (VBP hoot)))\n`, `${BANK}${OWLS}\n`],
  ['formatPenn', 't.mrg', '(S   (NP (NNS owls))(VP (VBP hoot)))\n', `${OWLS}\n`],
  ['formatOnePerLine', 't.mrg', '(S\n(NP (NNS owls))(VP (VBP hoot)))\n', `${OWLS}\n`],
  ['relabel', 't.mrg', '(S $0(NP (N owls)) (V hoot))\n', '(S (XP (N owls)) (V hoot))\n', 'XP'],
];

/** Two of these are two edits, and the second starts where the first ended. */
const IN_SEQUENCE: Case[] = [
  ['wrap', 't.mrg', '(S $0(N owls) (V hoot))\n', '(S (X (X (N owls))) (V hoot))\n', 'X'],
  ['unwrap', 't.mrg', '(S $0(X (Y (N owls))) (V hoot))\n', '(S (N owls) (V hoot))\n'],
  ['attachHigher', 't.mrg', '(S (X (V a) (Y (N b) $0(R c))))\n', '(S (X (V a) (Y (N b))) (R c))\n'],
  ['attachLowerLeft', 't.mrg', '(S (X (V a) (Y (N b))) $0(R c))\n', '(S (X (V a) (Y (N b) (R c))))\n'],
  ['attachLowerRight', 't.mrg', '(S $0(R c) (X (Y (N b)) (V a)))\n', '(S (X (Y (R c) (N b)) (V a)))\n'],
  ['joinSentences', 't.mrg', '$0(S (N a))\n(S (N b))\n(S (N c))\n', '(S (S (S (N a)) (S (N b))) (S (N c)))\n'],
];

/** The second of these has nothing left to do, and says so. */
const REFUSED: Case[] = [
  ['splitSentence', 't.mrg', '(S (N a) $0(V b))\n', '(S (N a))\n(S (V b))\n'],
  ['moveNode', 't.mrg', '(S (X (V a) $0(R c)))\n', '(S (X (V a)) (R c))\n', 'S'],
];

/** These have tests of their own: below, or where the installed extension is driven. */
const ELSEWHERE = ['applyReestimation', 'tryStep', 'rewrite', 'undo', 'redo'];

/** These change no document's text. A new command must be entered here or above. */
const NO_EDITS =
  /^(show|export|evaluate|train|find|compare|use|open|save|search|audit|sample|classify|choose|explain|get|next|previous|accept|dismiss|reopen|score|decode|sweep|cross|reestimate$|parseSentence$|toNormalForm$)/;

const flat = (text: string): string => text.replace(/\s+/g, ' ');
let fileCount = 0;

async function fireTwice([command, name, before, , ...args]: Case, gapMs: number) {
  const { document } = await edit({ name: `twice-${fileCount++}-${name}` }, before);
  const original = document.getText();
  const fire = () => commands.executeCommand(`treellis.${command}`, ...args);
  await Promise.all([fire(), gapMs === 0 ? fire() : delay(gapMs).then(fire)]);
  return { document, original };
}

describe('Fired twice at once,', () => {
  it('every command that edits is tried here', () => {
    const tried = [...ONCE, ...IN_SEQUENCE, ...REFUSED].map(([command]) => command).concat(ELSEWHERE);
    const names = manifest.contributes.commands.map(({ command }) => command.replace('treellis.', ''));
    assert.deepEqual(
      names.filter((name) => !tried.includes(name) && !NO_EDITS.test(name)),
      [],
    );
  });

  for (const each of ONCE) {
    it(`${each[0]} in ${each[1]} lands once, in silence, as one undo step`, async () => {
      const { document, original } = await fireTwice(each, 0);
      assert.equal(flat(document.getText()), flat(each[3]));
      assert.deepEqual([user.errors, user.warnings], [[], []]);
      assert.doesNotMatch(user.notes.join(), /nothing|already|agrees/i);
      await undo(document);
      assert.equal(document.getText(), original);
    });
  }

  for (const each of IN_SEQUENCE) {
    it(`${each[0]} makes two whole edits`, async () => {
      const { document } = await fireTwice(each, 0);
      assert.deepEqual([flat(document.getText()), user.errors], [flat(each[3]), []]);
    });
  }

  for (const each of REFUSED) {
    it(`${each[0]} makes one edit, and refuses the second`, async () => {
      const { document } = await fireTwice(each, 0);
      assert.deepEqual([flat(document.getText()), user.errors.length], [flat(each[3]), 1]);
    });
  }

  it('normalise lands once at any distance', async () => {
    for (const gapMs of [2, 5, 10, 20, 40, 80]) {
      const { document } = await fireTwice(ONCE[0], gapMs);
      assert.deepEqual([document.getText(), user.errors], [ONCE[0][3], []]);
    }
  });

  it('two different commands both land whole', async () => {
    const { document } = await edit({ name: 'two.pcfg' }, "S -> A [0.5] | A A [0.3]\nA -> 'a' [0.1] | 'b' [0.3]\n");
    await Promise.all(['S', 'A'].map((symbol) => run('normalise', document.uri, symbol)));
    assert.equal(document.getText(), "S -> A [0.625] | A A [0.375]\nA -> 'a' [0.25] | 'b' [0.75]\n");
  });

  it('applyReestimation lands once', async () => {
    await writeFile('twice.txt', 'a\na\na\nb\n');
    const { document } = await edit({ name: 'again.pcfg' }, "S -> 'a' [0.5] | 'b' [0.5]\n");
    user.picks = ['twice.txt'];
    await run('reestimate');
    const proposal = await proposalOnShow();
    await Promise.all([run('applyReestimation', proposal), run('applyReestimation', proposal)]);
    assert.deepEqual([document.getText(), user.warnings], ["S -> 'a' [0.75] | 'b' [0.25]\n", []]);
  });

  it('a step of the walkthrough opens one copy, and repairs it once', async () => {
    await Promise.all([run('tryStep', 'grammar'), run('tryStep', 'grammar')]);
    const copies = workspace.textDocuments.filter((each) => each.isUntitled && each.getText().includes('kitchen'));
    assert.equal(copies.length, 1);
    assert.match(copies[0].getText(), /^NP -> Det N \[0\.625\] \| NP PP \[0\.25\]$/m);
  });
});

describe('A quick fix', () => {
  async function rescaling(name: string) {
    const editor = await edit({ name }, SUMS);
    const { command } = await eventually(async () => {
      const place = [editor.document.uri, new Range(0, 0, 0, 1)];
      const actions = await commands.executeCommand<CodeAction[]>('vscode.executeCodeActionProvider', ...place);
      return actions.find(({ title }) => title.startsWith('Rescale')) ?? assert.fail('There is no such fix.');
    });
    return { editor, choose: () => commands.executeCommand(command.command, ...command.arguments) };
  }

  it('that is chosen twice lands once', async () => {
    const { editor, choose } = await rescaling('fix.pcfg');
    await Promise.all([choose(), choose()]);
    assert.deepEqual([editor.document.getText(), user.errors], [ONCE[0][3], []]);
  });

  it('is refused, or lands first, if a keystroke races with it', async () => {
    for (const gapMs of [0, 1, 2, 4, 8]) {
      const { editor, choose } = await rescaling(`race-${gapMs}.pcfg`);
      await Promise.all([choose(), delay(gapMs).then(() => commands.executeCommand('type', { text: '# x\n' }))]);
      const expected = user.errors.splice(0).length > 0 ? SUMS : ONCE[0][3];
      await eventually(() => assert.equal(editor.document.getText(), `# x\n${expected}`));
    }
  });
});

describe('A merge conflict', () => {
  it('is left as it is by a command at its lines', async () => {
    const text = `${TAGGED}<<<<<<< HEAD\nthe cat hoots\n=======\nthe owl sleeps\n>>>>>>> theirs\n`;
    const { document } = await edit({ name: 'conflict.pos' }, `${text}the owl hoots\n`);
    await commands.executeCommand('treellis.tagSentence', document.uri, new Position(3, 0));
    assert.equal(user.errors.splice(0).length, 1);
    assert.equal(window.activeTextEditor.document.isDirty, false);
    await run('tagUntagged');
    assert.equal(document.getText(), `${text}the/D owl/N hoots/V\n`);
  });

  it('does not keep the sentences on both sides of it from being tagged', async () => {
    const conflict = '<<<<<<< HEAD\nthe cat hoots\n=======\nthe owl sleeps\n>>>>>>> theirs\n';
    const { document } = await edit({ name: 'around.pos' }, `${TAGGED}the cat\n${conflict}the owl\n`);
    await run('tagUntagged');
    assert.equal(document.getText(), `${TAGGED}the/D cat/N\n${conflict}the/D owl/N\n`);
  });
});
