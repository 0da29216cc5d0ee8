// Loads the SDK's declarations for dynamic ArkTS into one TypeScript program.
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import ts from 'ohos-typescript';

const EXTENSION = /\.d\.e?ts$/;
const STATIC_BLOCK = /\/\*\*\* if arkts static \*\/[\s\S]*?\/\*\*\* endif \*\//g;

/** Static ArkTS, the web-like UI paradigm and the language's own built-ins. */
const OTHER_RUNTIMES = /\.static\.d\.ets$|^api\/common\/|^arkts\/builtin\/|^api\/@internal\/ets\/(?!global)/;

/** `api/@ohos.window.d.ts` is the unit `@ohos.window`; `api/application/Context.d.ts`, `application/Context`. */
const unitOf = (path) => path.slice(path.indexOf('/') + 1).replace(EXTENSION, '');

function declarationPaths(root) {
  return ['api', 'arkts', 'kits']
    .flatMap((folder) => readdirSync(join(root, folder), { recursive: true }).map((at) => `${folder}/${at}`))
    .map((path) => path.replaceAll('\\', '/'))
    .filter((path) => EXTENSION.test(path) && !OTHER_RUNTIMES.test(path))
    .sort();
}

function parse(root, path) {
  const text = readFileSync(join(root, path), 'utf8').replace(STATIC_BLOCK, '');
  const kind = path.endsWith('.ets') ? ts.ScriptKind.ETS : ts.ScriptKind.TS;
  return {
    unit: unitOf(path),
    isGlobal: path.startsWith('api/@internal/'),
    isUi: path.startsWith('api/@internal/component/'),
    source: ts.createSourceFile(`/${path}`, text, ts.ScriptTarget.Latest, true, kind),
  };
}

export function loadSdk(root) {
  const byUnit = new Map(declarationPaths(root).map((path) => [unitOf(path), parse(root, path)]));
  const files = [...byUnit.values()];
  const byPath = new Map(files.map((file) => [file.source.fileName, file]));

  const resolveImport = (specifier, importer) => {
    // The component files are written for their place in an installed SDK, beside `api`.
    const path = posix.join(posix.dirname(importer), specifier.replace(/^(\.\.\/)+api\//, '../../../'));
    const relative = unitOf(path.slice(1));
    const found = byUnit.get(relative) ?? byUnit.get(posix.basename(specifier));
    return found && { resolvedFileName: found.source.fileName, extension: ts.Extension.Dts };
  };
  const options = { noLib: true, types: [] };
  const program = ts.createProgram([...byPath.keys()], options, {
    ...ts.createCompilerHost(options),
    getSourceFile: (path) => byPath.get(path)?.source,
    fileExists: (path) => byPath.has(path),
    resolveModuleNames: (specifiers, importer) => specifiers.map((name) => resolveImport(name, importer)),
  });
  return {
    files,
    checker: program.getTypeChecker(),
    fileOf: (node) => byPath.get(node.getSourceFile().fileName),
  };
}

const lastComment = (node) => node.jsDoc?.at(-1)?.getText() ?? '';

/** A tag with a closed range, such as `[since 9 - 10]`, marks an API that has since been made public. */
export const isSystemApi = (node) => /@systemapi(?!.*\[since [\d.]+ - )/.test(lastComment(node));

/** The earliest API level of dynamic ArkTS in any of a declaration's comments, or 0 if they name none. */
export function firstApiLevel(node) {
  const comments = (node.jsDoc ?? []).map((comment) => comment.getText()).join('\n');
  const tags = [...comments.matchAll(/\* @since (\d+)[\d.]*(.*)/g)];
  const levels = tags.filter(([, , rest]) => !/^\s+static/.test(rest)).map(([, level]) => Number(level));
  return levels.length > 0 ? Math.min(...levels) : 0;
}

/** True for a declaration that only static ArkTS has. */
export function isStaticOnly(node) {
  const versions = lastComment(node).match(/@since .*/g) ?? [];
  return versions.length > 0 && versions.every((line) => /\sstatic(only)?\b/.test(line));
}
