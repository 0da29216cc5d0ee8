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
 * Someone may be running dist/ meanwhile. So each file appears whole, an entry file only after the
 * chunks that it names, and old chunks go last.
 */
export function replaceDist(files, entryFiles) {
  const names = [...files.keys()].sort(
    (left, right) => entryFiles.includes(left) - entryFiles.includes(right),
  );
  for (const name of names) replaceFile(join(dist, name), Buffer.from(files.get(name)));
  const stale = filesUnder(dist).filter((name) => !files.has(name) && !name.endsWith(UNFINISHED));
  for (const name of stale) rmSync(join(dist, name), { force: true });
}
