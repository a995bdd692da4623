// npm run manifest: writes the commands, menus, keys and settings of client/src/manifest into package.json.
import { readFileSync, writeFileSync } from 'node:fs';
import { contributions } from './src/manifest/contributions';

const manifest = JSON.parse(readFileSync('package.json', 'utf8')) as { contributes: object };
Object.assign(manifest.contributes, contributions());
writeFileSync('package.json', `${JSON.stringify(manifest, null, 2)}\n`);
