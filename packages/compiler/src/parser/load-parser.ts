import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import type ts from 'ohos-typescript';
import { cachedScript } from '../cache/byte-code.ts';
import type { CacheFolder } from '../cache/cache-folder.ts';

export type TypeScript = typeof ts;

/** Makes V8 compile the parser's commonest functions, so that the saved byte code has them. */
const WARM_UP = `import { a } from 'a';
  @Entry export default struct A { @State b: C<string>[] = []; async d(e?: number) {
    if (!e) { for (const f of this.b) await f.g({ h: \`\${e}\` }, (i) => new J(i as K) + 1); } } }`;

let typescript: TypeScript | undefined;

/** Loads ohos-typescript once. That takes longer than parsing a page, so its byte code is kept in `cache`. */
export function loadParser(cache?: CacheFolder): TypeScript {
  if (typescript) return typescript;
  const require = createRequire(import.meta.url);
  // The nearest package.json says where this is: in node_modules for the source, and beside the bundle for dist.
  const filename = require.resolve('#arkts-parser');
  const source = `(function (module, require, __filename, __dirname) {${readFileSync(filename)}\n})`;
  const script = cachedScript(filename, source, cache);
  const module = { exports: {} };
  script.call(module, require, filename, dirname(filename));
  const parser = module.exports as TypeScript;
  script.saveByteCode(() => parser.createSourceFile('a.ets', WARM_UP, parser.ScriptTarget.Latest, true));
  typescript = parser;
  return parser;
}
