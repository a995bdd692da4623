import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import {
  LANGUAGES,
  MODEL_EXTENSIONS,
  SAVED_MODEL_EXTENSION,
  UNCLAIMED_LANGUAGES,
} from '../../client/src/text/languages';
import { NEXT_DOUBT_KEYS } from '../../client/src/wording';
import manifest from '../../package.json';
import {
  DEFAULT_SETTINGS,
  DEFAULT_SEVERITIES,
  FORMAT_CHOICES,
  SEVERITIES,
  TAG_SET_CHOICES,
} from '../../server/src/protocol/settings';
import { MAX_ORDER, SMOOTHINGS } from '../../server/src/protocol/training';

const { contributes } = manifest;

describe('the manifest', () => {
  it('has the settings and the defaults of the protocol', () => {
    const declared = Object.entries(contributes.configuration.properties).map(([key, { default: value }]) => [
      key,
      value,
    ]);
    const { files, corpora, tagSetFile, ...sections } = DEFAULT_SETTINGS;
    const expected = Object.entries(sections).flatMap(([section, values]) =>
      Object.entries(values).map(([key, value]) => [`treellis.${section}.${key}`, value]),
    );
    assert.deepEqual(Object.fromEntries(declared), {
      ...Object.fromEntries(expected),
      'treellis.tagSetFile': tagSetFile,
      'treellis.files': files,
      'treellis.corpora': corpora,
    });
  });

  it('offers every code, severity, tag set and format of the protocol', () => {
    const { properties } = contributes.configuration;
    const choices = Object.entries(DEFAULT_SEVERITIES).map(([code, severity]) => [
      code,
      { type: 'string', enum: [...SEVERITIES, 'off'], default: severity },
    ]);
    assert.deepEqual(properties['treellis.check.severity'].properties, Object.fromEntries(choices));
    assert.deepEqual(properties['treellis.lm.smoothing'].enum, SMOOTHINGS);
    assert.equal(properties['treellis.lm.order'].maximum, MAX_ORDER);
    assert.deepEqual(properties['treellis.check.tagSet'].anyOf[0].enum, TAG_SET_CHOICES);
    assert.deepEqual(properties['treellis.files'].additionalProperties.properties.format.enum, FORMAT_CHOICES);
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

  it('puts only its own commands in menus and on keys', () => {
    const declared = contributes.commands.map(({ command }) => command);
    const used = [...Object.values(contributes.menus).flat(), ...contributes.keybindings].flatMap(
      ({ command }) => command ?? [],
    );
    assert.deepEqual(
      used.filter((command) => !declared.includes(command)),
      [],
    );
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

  it('binds Next Doubtful Word to the keys that the status bar names', () => {
    const { key, mac } = contributes.keybindings.find(({ command }) => command === 'treellis.nextDoubt');
    assert.deepEqual([key, mac], [NEXT_DOUBT_KEYS.key.toLowerCase(), NEXT_DOUBT_KEYS.mac.toLowerCase()]);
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
