import picomatch from 'picomatch';

/** In our settings, a glob without a slash matches a name at any depth, and a folder matches all that it holds. */
export function expandGlob(glob: string): string[] {
  const bare = glob.replace(/^\.\/|\/$/g, '');
  const own = glob.includes('/') ? bare : `**/${bare}`;
  return [own, `${own}/**`];
}

/** `path` is relative to the workspace folder, with forward slashes. */
export function matchesGlob(path: string, glob: string): boolean {
  return glob !== '' && picomatch.isMatch(path, expandGlob(glob));
}
