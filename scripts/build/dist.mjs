import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { root } from './files.mjs';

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

/** Removes the files and folders of earlier builds from `folder`, which is empty or ends in a slash. */
function removeStale(built, folder) {
  for (const entry of readdirSync(join(dist, folder))) {
    const name = folder + entry;
    if (built.includes(name) || name.endsWith(UNFINISHED)) continue;
    if (built.some((file) => file.startsWith(`${name}/`))) removeStale(built, `${name}/`);
    else rmSync(join(dist, name), { recursive: true, force: true });
  }
}

/**
 * Someone may be running dist/ meanwhile. So each file appears whole and in the given order, and old
 * files go last.
 */
export function replaceDist(files) {
  for (const [name, contents] of files) replaceFile(join(dist, name), Buffer.from(contents));
  removeStale([...files.keys()], '');
}
