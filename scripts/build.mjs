// Bundles packages/ and apps/ into dist/, the only folder that is published.
import { cpSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const root = fileURLToPath(new URL('..', import.meta.url));
const dist = join(root, 'dist');
const manifest = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));

const entries = {
  index: 'packages/harness/src/public.ts',
  vitest: 'packages/harness/src/vitest.ts',
  worker: 'packages/harness/src/worker.ts',
  cli: 'apps/cli/src/main.ts',
};

rmSync(dist, { recursive: true, force: true });
await build({
  absWorkingDir: root,
  entryPoints: Object.fromEntries(Object.entries(entries).filter(([, file]) => existsSync(join(root, file)))),
  outdir: dist,
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  external: [...Object.keys(manifest.dependencies), 'vitest'],
  logLevel: 'warning',
});

// Source finds its data files beside itself, and the bundle does the same.
for (const name of readdirSync(join(root, 'packages'))) {
  const assets = join(root, 'packages', name, 'src', 'assets');
  if (existsSync(assets)) cpSync(assets, join(dist, 'assets'), { recursive: true });
}
