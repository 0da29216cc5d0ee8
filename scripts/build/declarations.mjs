// The published types: tsc's declarations of the files that the public entries reach, and no others.
import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join, posix } from 'node:path';
import { promisify } from 'node:util';
import { filesUnder, root } from './files.mjs';

const NAMED_FROM_PACKAGE = /^(import|export) (type )?\{([^}]*)\} from '@stagesim\/([\w-]+)';$/gm;
const RELATIVE = /(?<=(?:from |import ?\(?)['"])\.[^'"]*\.ts(?=['"])/g;

/** The start of a top-level statement, or of the comment above it. */
const STATEMENT = /(?<!\*\/\n)^(?=\/\*\*|import |export |declare |interface |type )/m;

const mentions = (text, name) => new RegExp(`\\b${name}\\b`).test(text);

/** By source path. */
async function emitDeclarations() {
  const tsc = join(dirname(createRequire(import.meta.url).resolve('typescript/package.json')), 'bin', 'tsc');
  const outDir = mkdtempSync(join(tmpdir(), 'stagesim-types-'));
  const flags = ['--noEmit', 'false', '--declaration', '--emitDeclarationOnly', '--noCheck'];
  try {
    await promisify(execFile)(process.execPath, [
      tsc,
      '-p',
      root,
      ...flags,
      '--rootDir',
      root,
      '--outDir',
      outDir,
    ]);
    const read = (file) => [file.replace(/\.d\.ts$/, '.ts'), readFileSync(join(outDir, file), 'utf8')];
    return new Map(filesUnder(outDir).map(read));
  } finally {
    rmSync(outDir, { recursive: true, force: true });
  }
}

function fileDeclaring(emitted, packageName, name) {
  const declares = new RegExp(
    `^export (declare )?(abstract )?(interface|type|class|function|const) ${name}\\b`,
    'm',
  );
  const isIn = ([file, text]) => file.startsWith(`packages/${packageName}/`) && declares.test(text);
  const found = [...emitted].filter(isIn);
  if (found.length !== 1) throw new Error(`@stagesim/${packageName} declares ${name} ${found.length} times.`);
  return found[0][0];
}

/** Leaves out the functions that no entry exports, and the imports that only they needed. */
function dropInternalFunctions(text, entryText) {
  const statements = text.split(STATEMENT).filter((statement) => {
    const name = /^export declare function (\w+)/m.exec(statement)?.[1];
    return name === undefined || mentions(entryText, name);
  });
  const body = statements.filter((statement) => !statement.startsWith('import ')).join('');
  const isNeeded = (statement) => {
    const names = /^import (?:type )?\{(.*)\}/.exec(statement)?.[1].match(/\w+(?=,| $)/g);
    return names?.some((name) => mentions(body, name)) ?? true;
  };
  return statements.filter(isNeeded).join('');
}

/** A package's entry file would bring all its internals along, so names come from their own files. */
function bypassEntryFiles(emitted, file, text) {
  return text.replace(NAMED_FROM_PACKAGE, (_, verb, type = '', list, packageName) => {
    const statement = (binding) => {
      const [name] = binding.replace(/^type /, '').split(' ');
      const path = posix.relative(posix.dirname(file), fileDeclaring(emitted, packageName, name));
      return `${verb} ${type}{ ${binding} } from '${path}';`;
    };
    const bindings = list.split(',').map((binding) => binding.trim());
    return bindings.filter(Boolean).map(statement).join('\n');
  });
}

/** `entries` gives the source of each published file. */
export async function declarationFiles(entries) {
  const emitted = await emitDeclarations();
  // dist/ is CommonJS, but for an entry that is named as an ES module.
  const isModule = (file) =>
    Object.keys(entries).some((name) => name.endsWith('.mts') && entries[name] === file);
  const published = (file, suffix) =>
    `types/${file.replace(/\.ts$/, isModule(file) ? suffix.replace(/[jt]s$/, 'm$&') : suffix)}`;
  const files = Object.entries(entries).map(([name, file]) => [
    name,
    `export * from './${published(file, '.js')}';\n`,
  ]);
  const entryText = Object.values(entries)
    .map((file) => emitted.get(file))
    .join('');
  const reached = new Set(Object.values(entries));
  for (const file of reached) {
    const needed = dropInternalFunctions(emitted.get(file), entryText);
    const text = bypassEntryFiles(emitted, file, needed).replace(RELATIVE, (path) => {
      reached.add(posix.join(posix.dirname(file), path));
      return path.replace(/\.ts$/, '.js');
    });
    if (text.includes('@stagesim/')) throw new Error(`${file} must import the types of its exports by name.`);
    files.push([published(file, '.d.ts'), text]);
  }
  return files;
}
