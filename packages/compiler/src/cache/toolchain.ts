import { readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { hash } from './hash.ts';

/** The packages whose code decides what a compilation gives. */
const SOURCE_PACKAGES = ['compiler', 'platform', 'project'];

let known: string | undefined;

/** A hash of our own code, so that no cache entry outlives the compiler that made it. */
export function toolchainHash(): string {
  const self = fileURLToPath(import.meta.url);
  known ??= self.endsWith('.ts') ? hashOfSources(join(self, '../../../..')) : hashOfBuild(self);
  return known;
}

function hashOfSources(packages: string): string {
  const files = SOURCE_PACKAGES.flatMap((name) => filesUnder(join(packages, name, 'src')));
  return hash(...files.map((file) => readFileSync(file)));
}

/** Reading all of the build would slow each start, and a chunk's name holds a hash of its content. */
function hashOfBuild(self: string): string {
  const folder = dirname(self);
  const assetSizes = filesUnder(join(folder, 'assets')).map((file) => statSync(file).size);
  const scripts = readdirSync(folder).filter((name) => name.endsWith('.js'));
  return hash(readFileSync(self), scripts.sort().join(), assetSizes.join());
}

function filesUnder(folder: string): string[] {
  if (!statSync(folder, { throwIfNoEntry: false })) return [];
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))
    .sort();
}
