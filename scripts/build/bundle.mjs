import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build } from 'esbuild';
import { filesUnder, root } from './files.mjs';

const readManifest = (folder) => JSON.parse(readFileSync(join(root, folder, 'package.json'), 'utf8'));

/** Bundled CommonJS libraries ask for Node's own modules through `require`. */
const REQUIRE = `import { createRequire as createBundleRequire } from 'node:module';
const require = createBundleRequire(import.meta.url);`;

/**
 * The compiler writes source map comments, so the bundle holds their text in strings. vitest would take
 * one for the bundle's own map, and break down on any error whose stack passes through that file.
 */
function hideMapComments(code) {
  return code.replaceAll('sourceMappingURL=', 'sourceMappingURL\\x3d');
}

function notices(inputs) {
  const folders = inputs.flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []);
  const notice = (folder) => {
    const { name, version, license } = readManifest(folder);
    const file = readdirSync(join(root, folder)).find((name) => /^licen[cs]e/i.test(name));
    const text = file ? readFileSync(join(root, folder, file), 'utf8') : '';
    return `${name} ${version} (${license})\n\n${text.trim()}\n`;
  };
  return [...new Set(folders)]
    .map(notice)
    .sort()
    .join(`\n${'-'.repeat(80)}\n\n`);
}

/**
 * The package's `dependencies` stay outside the bundle. Any other library goes in, which saves
 * finding and reading its many files at each start.
 */
export async function bundleFiles(entries) {
  const { dependencies, peerDependencies } = readManifest('.');
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: Object.fromEntries(
      Object.entries(entries).filter(([, file]) => existsSync(join(root, file))),
    ),
    outdir: 'dist',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    external: Object.keys({ ...dependencies, ...peerDependencies }),
    banner: { js: REQUIRE },
    metafile: true,
    write: false,
    logLevel: 'warning',
  });
  const scripts = outputFiles.map(({ path, text }) => [basename(path), hideMapComments(text)]);
  return [...scripts, ['THIRD-PARTY-NOTICES.txt', notices(Object.keys(metafile.inputs))]];
}

/** Source finds its data files beside itself, and the bundle does the same. */
export function assetFiles() {
  return readdirSync(join(root, 'packages')).flatMap((name) => {
    const assets = join(root, 'packages', name, 'src', 'assets');
    return filesUnder(assets).map((file) => [`assets/${file}`, readFileSync(join(assets, file))]);
  });
}
