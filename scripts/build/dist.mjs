import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { filesUnder, root } from './files.mjs';

const dist = join(root, 'dist');
const UNFINISHED = '.tmp';

function replaceFile(path, contents) {
  if (existsSync(path) && readFileSync(path).equals(contents)) return;
  const draft = `${path}.${process.pid}${UNFINISHED}`;
  const isCommand = contents.subarray(0, 2).toString() === '#!';
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(draft, contents, { mode: isCommand ? 0o755 : 0o644 });
  renameSync(draft, path);
}

/**
 * Someone may be running dist/ meanwhile. So each file appears whole and in the given order, and old
 * files go last.
 */
export function replaceDist(files) {
  for (const [name, contents] of files) replaceFile(join(dist, name), Buffer.from(contents));
  const stale = filesUnder(dist).filter((name) => !files.has(name) && !name.endsWith(UNFINISHED));
  for (const name of stale) rmSync(join(dist, name), { force: true });
}
