import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { EXPORTED_DATA_ID, ROOT_ELEMENT_ID, type ExportedPage } from '../../protocol/panel';

const hashOf = (text: string): string => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;

/** Returns an HTML page for one view, with the panel's script and styles. Its security policy allows only those two. */
export function viewPage(page: ExportedPage): string {
  const [script, style] = ['webview.js', 'webview.css'].map((name) => readFileSync(join(__dirname, name), 'utf8'));
  const data = JSON.stringify(page).replaceAll('<', '\\u003c');
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; script-src ${hashOf(script)}; style-src ${hashOf(style)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Treellis</title>
<style>${style}</style>
</head>
<body>
<div id="${ROOT_ELEMENT_ID}"></div>
<script type="application/json" id="${EXPORTED_DATA_ID}">${data}</script>
<script>${script}</script>
</body>
</html>
`;
}
