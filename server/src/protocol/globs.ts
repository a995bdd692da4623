import picomatch from 'picomatch';

/**
 * Makes a glob portable. A backslash separates folders, as on Windows, unless it escapes a bracket. Parentheses without
 * a bar are part of a name.
 */
function portable(glob: string): string {
  return glob.replace(/\\(?![[\](){}])/g, '/').replace(/(?<![\\@!+*?[])\(([^()|]*)\)/g, '[(]$1[)]');
}

/** In our settings, a glob without a slash matches a name at any depth, and a folder matches all that it holds. */
export function expandGlob(written: string): string[] {
  const glob = portable(written);
  const bare = glob.replace(/^\.\/|\/$/g, '');
  if (bare === '' || bare === '.') return glob === '' ? [] : ['**'];
  const pattern = glob.includes('/') ? bare : `**/${bare}`;
  return [pattern, `${pattern}/**`];
}

/** `path` is relative to the workspace folder, with forward slashes. */
export function matchesGlob(path: string, glob: string): boolean {
  return glob !== '' && picomatch.isMatch(path, expandGlob(glob));
}

/** The glob that matches only this path, which is relative to the workspace folder. */
export function literalGlob(path: string): string {
  return `./${path
    .replace(/[[\]{}]/g, '\\$&')
    .replace(/[*?|]/g, '[$&]')
    .replace(/^!/, '@(!)')}`;
}

/** The path of a glob that `literalGlob` could have written. */
export function pathOfLiteralGlob(glob: string): string | undefined {
  const path = glob
    .slice('./'.length)
    .replace(/^@\(!\)/, '!')
    .replace(/\\([[\]{}])|\[([*?|])\]/g, '$1$2');
  return literalGlob(path) === glob ? path : undefined;
}
