import { statSync } from 'node:fs';
import { Script } from 'node:vm';
import type { CacheFolder } from './cache-folder.ts';
import { hash } from './hash.ts';

interface CachedScript {
  /** Runs the script, whose value must be a function, and calls that. */
  call(...args: unknown[]): void;
  /** Calls `warmUp`, then saves the byte code of all that has run. Does nothing if some is saved already. */
  saveByteCode(warmUp?: () => void): void;
}

/**
 * Compiles a large script from the V8 byte code that an earlier process saved, which Node 20 cannot do by
 * itself. V8 compiles a function when it first runs, so each `use` of a file has byte code of its own.
 */
export function cachedScript(filename: string, source: string, cache?: CacheFolder, use = ''): CachedScript {
  // V8 itself notices only a change in the length of the source.
  const { mtimeMs, ctimeMs, ino } = statSync(filename);
  const entry = `${hash([process.version, process.arch, filename, mtimeMs, ctimeMs, ino, use].join())}.bytecode`;
  const cachedData = cache?.readChecked(entry);
  const script = new Script(source, { filename, cachedData });
  let isSaved = cachedData !== undefined && !script.cachedDataRejected;
  return {
    call: (...args) => script.runInThisContext()(...args),
    saveByteCode(warmUp) {
      if (isSaved || !cache) return;
      isSaved = true;
      warmUp?.();
      cache.writeChecked(entry, script.createCachedData());
    },
  };
}
