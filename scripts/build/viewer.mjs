import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { root } from './files.mjs';

const source = join(root, 'apps', 'viewer', 'src');

async function bundled(file) {
  const entryPoints = [join(source, file)];
  const { outputFiles } = await build({
    entryPoints,
    bundle: true,
    minify: true,
    target: 'es2022',
    write: false,
  });
  return outputFiles[0].text;
}

/** apps/viewer as one page, with its style and script inside. */
export async function viewerPage() {
  const [style, script] = await Promise.all([bundled('styles/index.css'), bundled('main.ts')]);
  const page = readFileSync(join(source, 'index.html'), 'utf8')
    .replace('<link rel="stylesheet" href="styles/index.css">', () => `<style>${style}</style>`)
    .replace('<script src="main.ts">', () => `<script>${script}`);
  return ['assets/viewer.html', page];
}
