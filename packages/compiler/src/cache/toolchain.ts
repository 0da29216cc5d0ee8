import { readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { hash } from './hash.ts';
import type { Store } from './store.ts';

/** The packages whose code decides what a compilation gives. */
const SOURCE_PACKAGES = ['compiler', 'project', 'sdk'];
/** Of a build, these play no part in a compilation, or count as its inputs. */
const IDLE_FOLDERS = ['types', 'hypium'];

let known: string | undefined;

/** A hash of our own files, so that no cache entry outlives the compiler that made it. */
export function toolchainHash(store: Store): string {
  known ??= hashOfContents(ownFiles(), store);
  return known;
}

function ownFiles(): string[] {
  const self = fileURLToPath(import.meta.url);
  if (!self.endsWith('.ts')) return filesUnder(dirname(self));
  return SOURCE_PACKAGES.flatMap((name) => filesUnder(join(self, '../../../..', name, 'src')));
}

/** Reading them all would slow each start, so the hash is kept for as long as no file is touched. */
function hashOfContents(files: readonly string[], store: Store): string {
  const stamps = files.map((file) => {
    const stats = statSync(file, { throwIfNoEntry: false });
    return [file, stats?.size, stats?.mtimeMs, stats?.ctimeMs, stats?.ino];
  });
  const entry = `${hash(stamps.join())}.toolchain`;
  const saved = store.readChecked(entry);
  if (saved) return saved.toString();
  const contents = hash(...files.map(contentsOf));
  store.writeChecked(entry, Buffer.from(contents));
  return contents;
}

function contentsOf(file: string): Buffer | string {
  try {
    return readFileSync(file);
  } catch {
    // An upgrade is replacing the files at this moment.
    return '';
  }
}

function filesUnder(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return IDLE_FOLDERS.includes(entry.name) ? [] : filesUnder(path);
      return path;
    })
    .sort();
}
