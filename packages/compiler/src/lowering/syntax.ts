import type { Diagnostic, SourceLocation } from '@stagesim/events';
import type ts from 'ohos-typescript';
import type { LoweringUnit, TypeScript } from './pass.ts';

/** A pattern for any run of white space and comments. */
export const TRIVIA = String.raw`(?:\s|//.*(?!.)|/\*(?:[^*]|\*(?!/))*\*/)*`;

/** Calls `visit` on `root` and everything under it, parents first. */
export function walk(root: ts.Node, visit: (node: ts.Node) => void): void {
  visit(root);
  root.forEachChild((child) => walk(child, visit));
}

export function locate(sourceFile: ts.SourceFile, position: number): SourceLocation {
  const { line, character } = sourceFile.getLineAndCharacterOfPosition(position);
  return { file: sourceFile.fileName, line: line + 1, column: character + 1 };
}

/** `Entry` for both `@Entry` and `@Entry(storage)`. */
export function decoratorName(ts: TypeScript, { expression }: ts.Decorator): string {
  return (ts.isCallExpression(expression) ? expression.expression : expression).getText();
}

export function hasModifier(ts: TypeScript, node: ts.Node, kind: ts.SyntaxKind): boolean {
  const modifiers = ts.canHaveModifiers(node) ? ts.getModifiers(node) : undefined;
  return modifiers?.some((modifier) => modifier.kind === kind) ?? false;
}

/** Removes a node's text but for its line breaks. */
export function erase({ edits }: LoweringUnit, node: ts.Node): void {
  edits.update(node.getStart(), node.end, node.getText().replace(/[^\r\n]/g, ' '));
}

export function syntaxError(at: Partial<SourceLocation>, message: string): Diagnostic {
  const remedy = 'Mend the code at this place. A bracket or quote left open further up can be the cause.';
  return { severity: 'error', code: 'SYNTAX_ERROR', message, remedy, ...at };
}
