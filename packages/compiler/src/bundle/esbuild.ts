import { tmpdir } from 'node:os';
import { isRecord } from '@stagesim/kernel';
import { type BuildOptions, build, type Message, type Metafile, type Plugin, transform } from 'esbuild';
import { ENTRY } from './linker.ts';
import { fileNamed } from './namespaces.ts';
import { EPILOGUE, PROLOGUE } from './runtime.ts';

export interface Attempt {
  readonly errors: readonly Message[];
  readonly warnings: readonly Message[];
  /** Present if there are no errors. */
  readonly output?: { readonly code: string; readonly sourceMap: string; readonly metafile: Metafile };
}

const OPTIONS = {
  entryPoints: [ENTRY],
  outfile: 'program.js',
  bundle: true,
  write: false,
  metafile: true,
  format: 'cjs',
  platform: 'neutral',
  target: 'es2022',
  supported: {
    // A `vm` script has no module loader; this turns `import()` into a promise of the realm.
    'dynamic-import': false,
    // No string then spans lines, so the passes over the output cannot take its text for code.
    'template-literal': false,
  },
  tsconfigRaw: {
    compilerOptions: { experimentalDecorators: true, useDefineForClassFields: false, alwaysStrict: true },
  },
  charset: 'utf8',
  keepNames: true,
  // A device evaluates unused declarations too, and one of them may throw.
  treeShaking: false,
  ignoreAnnotations: true,
  legalComments: 'none',
  sourcemap: 'external',
  sourcesContent: false,
  banner: { js: PROLOGUE },
  footer: { js: EPILOGUE },
  logLevel: 'silent',
} satisfies BuildOptions;

/** esbuild is another process, which can start while the sources are read. */
export function startEsbuild(): void {
  // If it cannot start, the build says so.
  transform('').catch(() => undefined);
}

export async function runEsbuild(plugin: Plugin): Promise<Attempt> {
  try {
    const { outputFiles, warnings, metafile } = await build({
      ...OPTIONS,
      absWorkingDir: tmpdir(),
      plugins: [plugin],
    });
    const textOf = (extension: string): string =>
      outputFiles.find(({ path }) => path.endsWith(extension))?.text ?? '';
    const code = textOf('.js');
    const sourceMap = withProjectPaths(textOf('.map'));
    return {
      errors: [],
      warnings,
      output: { code, sourceMap, metafile },
    };
  } catch (error) {
    if (isRecord(error) && Array.isArray(error.errors)) return error as unknown as Attempt;
    throw error;
  }
}

function withProjectPaths(json: string): string {
  const map = JSON.parse(json) as { sources: string[] };
  const sources = map.sources.map((source) => fileNamed(source) ?? null);
  return JSON.stringify({ ...map, sources });
}
