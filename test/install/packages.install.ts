import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { treebankText } from '../core/models/latent/treebank';
import { folder, ROOT } from '../support/scratch';
import { AMBIGUOUS, CRANES, FERME, SHORT_SUM } from '../support/texts';

const run = (program, args, options) => execFileSync(program, args, { encoding: 'utf8', stdio: 'pipe', ...options });

/** A project outside the checkout that has installed Treellis, and the environment that finds its command. */
function projectWith(source) {
  const cwd = folder({
    'package.json': '{}',
    'ma grammaire é.pcfg': SHORT_SUM,
    'cranes.pcfg': CRANES,
    'corpus.pos': FERME,
    'trees.mrg': treebankText(400),
    'main.mjs': `import { readFileSync } from 'node:fs';
      import { check, load } from 'treellis';
      const tagger = await load(readFileSync('japanese.pos'), { encoding: 'shift_jis' });
      console.log((await check(readFileSync('ma grammaire é.pcfg')))[0].code, ...(await tagger.tag(['猫'])).tags);`,
    'japanese.pos': Buffer.from([0x94, 0x4c, 0x2f, 0x4e, 0x0a]),
  });
  run('npm', ['install', '--no-audit', '--no-fund', '--prefer-offline', source], { cwd });
  return { cwd, env: { ...process.env, PATH: [join(cwd, 'node_modules/.bin'), process.env.PATH].join(delimiter) } };
}

function doesTheMainJob(project) {
  const treellis = (args, input = '') => run('treellis', args, { ...project, input });
  assert.throws(() => treellis(['check', 'ma grammaire é.pcfg']), { status: 1 });
  assert.equal(treellis(['tag', '-m', 'corpus.pos', '--jobs', '2'], 'il ferme'), 'il/CL ferme/V\n');
  assert.equal(treellis(['tag', '-m', 'japanese.pos', '--encoding', 'shift_jis'], '猫'), '猫/N\n');
  treellis(['train', 'parser', 'trees.mrg', '-o', 'parser.treellis', '--cycles', '1']);
  assert.match(treellis(['parse', '-m', 'parser.treellis'], 'the heron sees fish'), /^\(ROOT \(S \(NP \(D the/);
  treellis(['explain', '-m', 'cranes.pcfg', AMBIGUOUS, '-o', 'chart.html']);
  assert.ok(statSync(join(project.cwd, 'chart.html')).size > 100_000);
}

function importsTheLibrary(project) {
  const home = join(project.cwd, 'node_modules/treellis');
  const { types } = JSON.parse(readFileSync(join(home, 'package.json'), 'utf8')).exports['.'];
  assert.match(readFileSync(join(home, types), 'utf8'), /export declare function check/);
  for (const flags of [[], ['--conditions', 'browser']])
    assert.equal(run(process.execPath, [...flags, 'main.mjs'], project), 'sum-not-one N\n');
}

describe('the tarball', () => {
  let project;
  before(() => {
    const target = folder();
    const name = run('npm', ['pack', '--silent', '--pack-destination', target], { cwd: ROOT })
      .trim()
      .split('\n')
      .at(-1);
    project = projectWith(join(target, name));
  });

  it('does the main job', () => doesTheMainJob(project));

  it('can be imported', () => importsTheLibrary(project));

  it('serves Neovim, set up as the manual says', () => {
    const [, setUp] = /```lua\n(.*?)```/s.exec(readFileSync(join(ROOT, 'docs/install.md'), 'utf8'));
    const home = folder({ 'init.lua': setUp });
    const args = ['--headless', '-n', '-i', 'NONE', '-u', join(home, 'init.lua'), '-S', join(__dirname, 'drive.lua')];
    const env = { ...project.env, XDG_CACHE_HOME: home, XDG_STATE_HOME: home };
    const seen = JSON.parse(run('nvim', args, { ...project, env, timeout: 120_000 }));
    assert.equal(seen.failure, undefined);
    assert.match(seen.problem, /0\.8/);
    assert.equal(seen.grammar[2], "V -> 'wade' [0.625]  # also mine");
    assert.match(seen.tagged, /^il\/CL la\/\w+ ferme\/\w+$/);
    assert.match(seen.hover, /ferme/);
  });
});

describe('a git URL', () => {
  let project;
  before(() => (project = projectWith(`git+${pathToFileURL(ROOT).href}`)));

  it('does the main job', () => doesTheMainJob(project));

  it('can be imported', () => importsTheLibrary(project));
});
