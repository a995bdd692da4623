import { ROOT_ELEMENT_ID } from '../../../server/src/protocol/panel';

interface PageResources {
  /** The origin that the script and the style sheet come from. */
  cspSource: string;
  script: string;
  styleSheet: string;
}

const attribute = (value: string): string => value.replaceAll('&', '&amp;').replaceAll('"', '&quot;');

export function panelPage({ cspSource, script, styleSheet }: PageResources): string {
  const policy = `default-src 'none'; script-src ${cspSource}; style-src ${cspSource}`;
  return `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="${attribute(policy)}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>Treellis</title>
    <link rel="stylesheet" href="${attribute(styleSheet)}">
  </head>
  <body>
    <div id="${ROOT_ELEMENT_ID}"></div>
    <script src="${attribute(script)}"></script>
  </body>
</html>`;
}
