// npm start: opens VS Code, with the extension loaded, on a scratch copy of the examples.
import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { startCodeServer, workbenchAddress } from './codeServer';
import { findOnPath } from './programs';
import { projectFolder, runScript, scratchCopy, vsixFile } from './scratch';

async function openDesktop(code: string, examples: string): Promise<number> {
  console.log(`Opening VS Code on ${examples}.\nClose its window or press Ctrl+C to remove that copy.`);
  const args = ['--new-window', '--wait', `--extensionDevelopmentPath=${projectFolder}`, examples];
  // On Windows `code` is a batch file, which only a shell can run.
  const child =
    process.platform === 'win32'
      ? spawn([code, ...args].map((word) => `"${word}"`).join(' '), { stdio: 'inherit', shell: true })
      : spawn(code, args, { stdio: 'inherit' });
  const [status] = (await once(child, 'exit')) as [number | null];
  return status ?? 1;
}

async function serveInBrowser(examples: string): Promise<number> {
  const password = randomBytes(12).toString('hex');
  const server = await startCodeServer({ vsix: vsixFile, password });
  console.log(`Address:   ${workbenchAddress(server, examples)}`);
  console.log(`Password:  ${password}`);
  console.log('The files there are a copy of the examples. Ctrl+C stops the editor and removes them.');
  await server.ended;
  throw new Error('code-server has ended.');
}

runScript(() => {
  const examples = scratchCopy('examples', 'examples');
  const code = findOnPath('code');
  return code ? openDesktop(code, examples) : serveInBrowser(examples);
});
