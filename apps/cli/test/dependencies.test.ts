import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createRequire, isBuiltin } from 'node:module';
import { join } from 'node:path';
import type TypeScript from 'ohos-typescript';
import { expect, test } from 'vitest';
import { root } from './command.ts';

// vitest would spend seconds on transforming the parser if it were imported.
const ts: typeof TypeScript = createRequire(import.meta.url)('ohos-typescript');

const read = (...path: string[]) => readFileSync(join(root, ...path), 'utf8');
const manifestOf = (folder: string) => JSON.parse(read(folder, 'package.json'));
const isOurs = (name: string) => /^([.#]|@stagesim|stagesim$)/.test(name);

function specifiersIn(node: TypeScript.Node, found: string[] = []): string[] {
  const isImportCall = ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword;
  const specifier = isImportCall ? node.arguments[0] : (node as TypeScript.ImportDeclaration).moduleSpecifier;
  if (specifier && ts.isStringLiteral(specifier)) found.push(specifier.text);
  node.forEachChild((child) => void specifiersIn(child, found));
  return found;
}

/** The names of the third-party packages that the code in a folder imports, if only for types. */
function importedIn(folder: string): string[] {
  if (!existsSync(join(root, folder))) return [];
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    // An asset is code for the simulated app.
    if (['node_modules', 'assets'].includes(entry.name)) return [];
    if (entry.isDirectory()) return importedIn(join(folder, entry.name));
    if (!/\.(ts|mjs)$/.test(entry.name)) return [];
    const file = ts.createSourceFile(entry.name, read(folder, entry.name), ts.ScriptTarget.Latest);
    return specifiersIn(file)
      .filter((specifier) => !isBuiltin(specifier))
      .map((specifier) => specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/'))
      .filter((name) => !isOurs(name));
  });
}

const packages = ['packages', 'apps'].flatMap((group) =>
  readdirSync(join(root, group)).map((name) => `${group}/${name}`),
);
const published = manifestOf('.');

test.for([...packages, 'scripts'])(
  '%s declares what it imports, with versions from the catalog',
  (folder) => {
    const { dependencies, devDependencies } = manifestOf(folder);
    const declared = { ...dependencies, ...devDependencies };
    // An install from git builds without devDependencies. The user brings the peers.
    const atBuild = { ...dependencies, ...published.peerDependencies };
    const built = importedIn(join(folder, folder === 'scripts' ? 'build' : 'src'));

    expect(importedIn(folder).filter((name) => !(name in declared))).toEqual([]);
    expect(built.filter((name) => !(name in atBuild))).toEqual([]);
    expect(Object.keys(declared).filter((name) => !isOurs(name) && declared[name] !== 'catalog:')).toEqual(
      [],
    );
  },
);

test("the published dependencies have the catalog's versions", () => {
  const catalog = read('pnpm-workspace.yaml').replaceAll('"', '');

  for (const [name, version] of Object.entries(published.dependencies)) {
    expect(catalog).toContain(`\n  ${name}: ${version}\n`);
  }
});

test('an install from git fetches no test tool', () => {
  const fetched = ['.', 'scripts', ...packages].flatMap((folder) =>
    Object.keys(manifestOf(folder).dependencies ?? {}),
  );

  expect(published.devDependencies).toBeUndefined();
  expect(fetched.filter((name) => /vitest|jest|biome|playwright|fast-check/.test(name))).toEqual([]);
});
