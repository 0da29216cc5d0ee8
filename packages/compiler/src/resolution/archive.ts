import { createRequire } from 'node:module';
import { gunzipSync } from 'node:zlib';
import { isOutsideRoot, joinPath } from '@stagesim/project';
import type * as tar from 'tar';

const MAX_UNPACKED_BYTES = 1024 ** 3;
const TEXT_FILE = /\.(ets|[cm]?[jt]s|json5?)$/i;

/**
 * The files of a .har or .tgz, without the folder that wraps them. They stay in memory, so an
 * archive cannot write anywhere. Only code and manifests keep their text. `undefined` if it is damaged.
 */
export function unpack(archive: Buffer): Map<string, string> | undefined {
  const { Parser } = createRequire(import.meta.url)('tar') as typeof tar;
  const files = new Map<string, string>();
  const onReadEntry = (entry: tar.ReadEntry): void => {
    const path = joinPath(entry.path);
    const chunks: Buffer[] = [];
    entry.on('end', () => {
      if (entry.type !== 'File' || isOutsideRoot(path)) return;
      const text = TEXT_FILE.test(path) ? new TextDecoder().decode(Buffer.concat(chunks)) : '';
      files.set(path.replace(/^package\//, ''), text.replace(/\r\n?/g, '\n'));
    });
    entry.on('data', (chunk) => chunks.push(chunk));
  };
  try {
    new Parser({ onReadEntry }).end(gunzipSync(archive, { maxOutputLength: MAX_UNPACKED_BYTES }));
  } catch {
    return undefined;
  }
  return files.size > 0 ? files : undefined;
}
