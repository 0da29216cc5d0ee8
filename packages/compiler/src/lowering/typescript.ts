import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import vm from 'node:vm';
import { hash } from '../cache/hash.ts';
import type { Store } from '../cache/store.ts';
import { toolchainHash } from '../cache/toolchain.ts';
import type { TypeScript } from './pass.ts';

/** Makes V8 compile the parser's commonest functions, so that the saved byte code has them. */
const WARM_UP = `import { a } from 'a';
  @Entry export default struct A { @State b: C<string>[] = []; async d(e?: number) {
    if (!e) { for (const f of this.b) await f.g({ h: \`\${e}\` }, (i) => new J(i as K) + 1); } } }`;

let typescript: TypeScript | undefined;

/**
 * ohos-typescript takes longer to load than a page takes to parse. With a store, V8's
 * byte code is kept for the next process, which Node 20 cannot do by itself.
 */
export function loadParser(store?: Store): TypeScript {
  if (typescript) return typescript;
  const require = createRequire(import.meta.url);
  const filename = require.resolve('ohos-typescript');
  const source = readFileSync(filename).toString();
  const entry = `${hash(process.version, process.arch, filename, store ? toolchainHash(store) : '')}.bytecode`;
  const cachedData = store?.readChecked(entry);
  const wrapped = `(function (module, require, __filename, __dirname) {${source}\n})`;
  const script = new vm.Script(wrapped, { filename, cachedData });
  const module = { exports: {} };
  script.runInThisContext()(module, require, filename, dirname(filename));
  typescript = module.exports as TypeScript;
  if (store && (!cachedData || script.cachedDataRejected)) {
    typescript.createSourceFile('a.ets', WARM_UP, typescript.ScriptTarget.Latest, true);
    store.writeChecked(entry, script.createCachedData());
  }
  return typescript;
}
