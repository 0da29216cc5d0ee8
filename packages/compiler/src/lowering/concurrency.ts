import type ts from 'ohos-typescript';
import { SELF } from '../bundle/specifiers.ts';
import type { LoweringUnit, Pass } from './pass.ts';
import { decoratorName, erase, walk } from './syntax.ts';

const IMPORT_SELF = `import * as __stagesim_self from '${SELF}'`;
const KINDS = new Map([
  ['Sendable', 'sendable'],
  ['Concurrent', 'concurrent'],
]);

/** Whether a file may declare something that a pool thread must be able to load by path. */
export function mayCrossThreads(text: string): boolean {
  return /@(Sendable|Concurrent)\b|['"]use shared['"]/.test(text);
}

/** Replaces `@Sendable`, `@Concurrent` and "use shared" with calls of `__stagesim_mark`. */
export const lowerConcurrency: Pass = {
  needs: ({ text }) => mayCrossThreads(text),
  run(unit) {
    const { ts, sourceFile } = unit;
    walk(sourceFile, (node) => {
      for (const decorator of ts.getAllDecorators(node)) {
        const kind = KINDS.get(decoratorName(ts, decorator));
        if (!kind) continue;
        erase(unit, decorator);
        markDeclaration(unit, node, kind);
      }
    });
    markSharedModule(unit);
  },
};

function markDeclaration(unit: LoweringUnit, node: ts.Node, kind: string): void {
  const { ts, edits } = unit;
  if (!ts.isClassDeclaration(node) && !(ts.isFunctionDeclaration(node) && node.body)) return;
  if (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Ambient) return;
  const name = node.name?.text;
  const value = name ?? '__stagesim_self.default';
  if (!name) edits.appendLeft(node.end, `;${IMPORT_SELF}`);
  const call = markCall(unit, kind, value, [...namespacesAround(unit, node), name ?? 'default'].join('.'));
  // A function can be handed to the pool from a line above its declaration.
  const hoistedTo = ts.isFunctionDeclaration(node) ? blockStart(unit, node.parent) : undefined;
  edits.appendLeft(hoistedTo ?? node.end, call);
}

function blockStart({ ts }: LoweringUnit, block: ts.Node): number | undefined {
  return ts.isSourceFile(block) || ts.isModuleBlock(block) ? block.statements.pos : undefined;
}

function namespacesAround({ ts }: LoweringUnit, node: ts.Node): string[] {
  const names: string[] = [];
  for (let outer = node.parent; outer; outer = outer.parent) {
    if (ts.isModuleDeclaration(outer)) names.unshift(outer.name.text);
  }
  return names;
}

function markSharedModule(unit: LoweringUnit): void {
  const { ts, sourceFile, edits } = unit;
  const isShared = sourceFile.statements.some(
    (statement) =>
      ts.isExpressionStatement(statement) &&
      ts.isStringLiteral(statement.expression) &&
      statement.expression.text === 'use shared',
  );
  if (!isShared) return;
  const exportsImport = `;import * as __stagesim_exports from '${SELF}'`;
  edits.appendRight(
    sourceFile.statements.end,
    exportsImport + markCall(unit, 'shared', '__stagesim_exports', '*'),
  );
}

function markCall({ path }: LoweringUnit, kind: string, value: string, name: string): string {
  const args = [`'${kind}'`, value, JSON.stringify(path), JSON.stringify(name)];
  return `;typeof __stagesim_mark === 'function' && __stagesim_mark(${args.join(', ')});`;
}
