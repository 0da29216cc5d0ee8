// dist/load.js: evaluates the bundle, from V8's byte code when an earlier process has left some.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
// The compiler's entry file would bring the whole compiler into this one.
import { hash } from '../../packages/compiler/src/cache/hash.ts';
import { Store } from '../../packages/compiler/src/cache/store.ts';

/** The build fills it in. It holds a hash of the bundle's content. */
declare const BUNDLE_FILE: string;

export interface Bundle {
  /** Each evaluates the modules behind one entry, and gives its exports. */
  readonly parts: Readonly<Record<string, () => Record<string, unknown>>>;
  /** Keeps the byte code of all that has run so far, unless this process started from such code. */
  keepByteCode(): void;
}

let bundle: Bundle | undefined;

/** A script made from byte code cannot call `import()` itself. */
const importModule = (url: string): Promise<unknown> => import(url);

function evaluate(use: string): Bundle {
  const filename = join(__dirname, BUNDLE_FILE);
  const store = new Store(undefined);
  const entry = `${hash(process.version, process.arch, filename, use)}.bytecode`;
  const cachedData = store.readChecked(entry);
  // The build writes only ASCII, which needs no decoding.
  const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData });
  const module = { exports: {} };
  script.runInThisContext()(module, require, importModule, __filename);
  let isKept = cachedData !== undefined && !script.cachedDataRejected;
  return {
    parts: module.exports,
    keepByteCode() {
      if (isKept) return;
      isKept = true;
      store.writeChecked(entry, script.createCachedData());
      store.sweep();
    },
  };
}

/** A thread has one copy, whichever entries ask. Each `use` runs other functions, so it has its own byte code. */
export function load(use: string): Bundle {
  bundle ??= evaluate(use);
  return bundle;
}
