// The published types. tsc writes a declaration file for each source, and Rollup bundles what the entries use.
import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import { promisify } from 'node:util';
import { rollup } from 'rollup';
import { dts } from 'rollup-plugin-dts';
import { packageFolder, root } from './files.mjs';

const TSC_FLAGS = ['--noEmit', 'false', '--declaration', '--emitDeclarationOnly', '--noCheck'];

/** `entries` gives the source of each published file, by that file's name. */
export async function declarationFiles(entries) {
  const outDir = mkdtempSync(join(tmpdir(), 'stagesim-types-'));
  try {
    const tsc = join(packageFolder('typescript'), 'bin/tsc');
    const folders = ['-p', root, '--rootDir', root, '--outDir', outDir];
    await promisify(execFile)(process.execPath, [tsc, ...folders, ...TSC_FLAGS]);
    const emitted = (source) => join(outDir, source.replace(/\.ts$/, '.d.ts'));
    const bundle = await rollup({
      input: Object.fromEntries(Object.entries(entries).map(([name, source]) => [name, emitted(source)])),
      external: (specifier) => !/^(\.|@stagesim\/)/.test(specifier) && !isAbsolute(specifier),
      // Not every type that a public one mentions is meant to be exported, which the plugin warns of.
      onwarn: (warning, warn) => warning.message.includes('private shared type') || warn(warning),
      treeshake: { moduleSideEffects: false },
      plugins: [dts({ compilerOptions: { paths: { '@stagesim/*': [emitted('packages/*/src/index.ts')] } } })],
    });
    const { output } = await bundle.generate({
      entryFileNames: '[name]',
      chunkFileNames: 'shared.d.ts',
      minifyInternalExports: false,
    });
    return output.map(({ fileName, code }) => [fileName, code]);
  } finally {
    rmSync(outDir, { recursive: true, force: true });
  }
}
