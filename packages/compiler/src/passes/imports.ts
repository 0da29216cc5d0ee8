import type ts from 'ohos-typescript';
import { walk } from '../parser/syntax.ts';
import { LAZY, RUNTIME } from './generated-names.ts';
import type { LoweringUnit, Pass } from './pass.ts';

const LAZY_IMPORT = /\bimport\s+lazy\b/;
const COMPUTED_SPECIFIER = /\b(import|require)\s*\((?!\s*(['"])[^'"\n]*\2\s*\))/;

/** Lowers `import lazy`, and specifiers that are known only at run time. */
export const lowerImports: Pass = {
  needs: ({ text }) => LAZY_IMPORT.test(text) || COMPUTED_SPECIFIER.test(text),
  run(unit) {
    const { ts, sourceFile } = unit;
    walk(sourceFile, (node) => {
      if (ts.isImportDeclaration(node)) deferImport(unit, node);
      else if (ts.isCallExpression(node)) lowerComputedImport(unit, node);
    });
  },
};

function deferImport({ edits }: LoweringUnit, { importClause, moduleSpecifier }: ts.ImportDeclaration): void {
  if (!importClause?.isLazy) return;
  const { original } = edits;
  const keyword = original.indexOf('lazy', importClause.parent.getStart());
  edits.remove(keyword, keyword + 'lazy'.length);
  edits.appendLeft(moduleSpecifier.getStart() + 1, LAZY);
}

function lowerComputedImport({ ts, edits, path, summary }: LoweringUnit, call: ts.CallExpression): void {
  const { expression: callee } = call;
  const [specifier] = call.arguments;
  if (!specifier || ts.isStringLiteralLike(specifier)) return;
  if (callee.kind === ts.SyntaxKind.ImportKeyword) {
    edits.update(callee.getStart(), callee.end, `${RUNTIME}.importFrom(${JSON.stringify(path)})`);
    summary.hasComputedImport = true;
  } else if (ts.isIdentifier(callee) && callee.text === 'require') {
    // esbuild would take `'./locale/' + name` for a pattern of files to bundle.
    edits.appendRight(specifier.getStart(), '[').appendLeft(specifier.end, '][0]');
  }
}
