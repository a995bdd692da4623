import { COMMANDS, type Key, MENUS, SUBMENUS } from './commands';
import { editorDefaults } from './editorDefaults';
import { configuration } from './settings';

const commands = Object.entries(COMMANDS).map(([command, description]) => ({ command, ...description }));

function menus(): Record<string, object[]> {
  const commandPalette = commands.flatMap(({ command, palette }) =>
    palette === true ? [] : { command, when: String(palette) },
  );
  const others = (Object.keys(MENUS) as (keyof typeof MENUS)[]).map((menu): [string, object[]] => {
    const ofCommands = commands.flatMap(({ command, menus }) => {
      const [group, when] = menus?.[menu] ?? [];
      return group ? { command, when, group } : [];
    });
    const submenus = SUBMENUS.filter(({ parent }) => parent === menu);
    return [
      MENUS[menu],
      [...ofCommands, ...submenus.map(({ id, entry: [group, when] }) => ({ submenu: MENUS[id], when, group }))],
    ];
  });
  return { commandPalette, ...Object.fromEntries(others) };
}

function keybindings(): (Key & { command: string })[] {
  return commands.flatMap(({ command, palette, keys = [] }) =>
    keys.map(({ key, mac = key.replaceAll('ctrl', 'cmd'), when = `editorTextFocus && ${palette}` }) => ({
      command,
      key,
      mac,
      when,
    })),
  );
}

/** The parts of the manifest's `contributes` that are generated. */
export function contributions(): Record<string, unknown> {
  return {
    commands: commands.map(({ command, title, icon }) => ({ command, title, category: 'Treellis', icon })),
    submenus: SUBMENUS.map(({ id, label }) => ({ id: MENUS[id], label })),
    menus: menus(),
    keybindings: keybindings(),
    configuration: configuration(),
    configurationDefaults: editorDefaults(),
  };
}
