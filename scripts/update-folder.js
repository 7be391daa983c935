import { existsSync, mkdirSync, readFileSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import process from 'node:process';

const TEMPORARY = '.tmp';

/**
 * Makes `folder` hold just `files`, each an absolute `path` with its `contents` as bytes. `npm run dev` and
 * `npm run test:watch` build at the same moment and start programs from the result, so the folder is never emptied and
 * no file is ever half written.
 */
export function updateFolder(folder, files) {
  const wanted = new Map(files.map(({ path, contents }) => [path, contents]));
  for (const [path, contents] of wanted) {
    if (existsSync(path) && readFileSync(path).equals(contents)) continue;
    const temporary = `${path}.${process.pid}${TEMPORARY}`;
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(temporary, contents);
    renameSync(temporary, path);
  }
  for (const name of readdirSync(folder, { recursive: true })) {
    const path = resolve(folder, name);
    const isFile = statSync(path, { throwIfNoEntry: false })?.isFile();
    if (isFile && !wanted.has(path) && !path.endsWith(TEMPORARY)) rmSync(path, { force: true });
  }
}
