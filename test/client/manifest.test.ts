import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { contributions } from '../../client/src/manifest/contributions';
import {
  LANGUAGES,
  MODEL_EXTENSIONS,
  SAVED_MODEL_EXTENSION,
  UNCLAIMED_LANGUAGES,
} from '../../client/src/text/languages';
import manifest from '../../package.json';

const { contributes } = manifest;

describe('the manifest', () => {
  it('is what `npm run manifest` writes', () => {
    assert.deepEqual(contributes, JSON.parse(JSON.stringify({ ...contributes, ...contributions() })));
  });

  it('has the languages and the file extensions of the client', () => {
    assert.deepEqual(
      contributes.languages.map(({ id }) => id),
      LANGUAGES,
    );
    assert.deepEqual(
      [...contributes.languages.flatMap(({ extensions }) => extensions ?? []), '.arpa', `.${SAVED_MODEL_EXTENSION}`],
      MODEL_EXTENSIONS.map((extension) => `.${extension}`),
    );
  });

  it('activates for each language, for unclaimed files and for the panel, and VS Code adds the commands', () => {
    assert.deepEqual(manifest.activationEvents, [
      ...[...LANGUAGES, ...UNCLAIMED_LANGUAGES].map((language) => `onLanguage:${language}`),
      'onWebviewPanel:treellis.panel',
    ]);
  });

  it('shows a command in the palette or a menu only under a condition', () => {
    const { commandPalette, ...menus } = contributes.menus;
    const everywhere = contributes.commands.filter(
      ({ command }) => !commandPalette.some((entry) => entry.command === command && entry.when),
    );
    assert.deepEqual(
      everywhere.map(({ command }) => command),
      ['treellis.chooseModel', 'treellis.getStarted', 'treellis.openManual'],
    );
    // A submenu's own entry has the condition.
    const entries = Object.entries(menus).flatMap(([menu, items]) => (menu.startsWith('treellis.') ? [] : items));
    assert.deepEqual(
      [...entries, ...contributes.keybindings].filter(({ when }) => !when),
      [],
    );
  });

  it('describes every setting and each of its choices', () => {
    for (const [key, setting] of Object.entries(contributes.configuration.properties)) {
      assert.match(setting.description ?? setting.markdownDescription ?? '', /\w.*\.$/, key);
      for (const each of [setting, ...(setting.anyOf ?? [])])
        assert.equal(each.enumDescriptions?.length, each.enum?.length, key);
    }
  });

  it('leaves alone the keys that type characters or open menus', () => {
    for (const { key, mac } of contributes.keybindings) {
      assert.doesNotMatch(key, /ctrl\+(shift\+)?alt/, 'AltGr');
      assert.doesNotMatch(key, /^alt\+[fesvgrth]$/, 'the menu bar');
      assert.doesNotMatch(mac, /alt/, 'Option');
    }
  });

  it('names files that exist', () => {
    const paths = [
      manifest.icon,
      ...contributes.walkthroughs.flatMap(({ steps }) => steps.map(({ media }) => media.svg)),
      ...contributes.languages.map(({ configuration }) => configuration),
      ...[...contributes.grammars, ...contributes.snippets].map(({ path }) => path),
    ];
    assert.deepEqual(
      paths.filter((path) => !existsSync(path)),
      [],
    );
  });
});
