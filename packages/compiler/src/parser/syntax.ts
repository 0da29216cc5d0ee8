import type { Diagnostic, SourceLocation } from '@stagesim/events';
import type MagicString from 'magic-string';
import type ts from 'ohos-typescript';
import type { TypeScript } from '../parser/load-parser.ts';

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

export function findDecorator(
  ts: TypeScript,
  node: ts.Node,
  names: readonly string[],
): ts.Decorator | undefined {
  return ts.getAllDecorators(node).find((decorator) => names.includes(decoratorName(ts, decorator)));
}

export function decoratorNames(ts: TypeScript, node: ts.Node): string[] {
  return ts.getAllDecorators(node).map((decorator) => decoratorName(ts, decorator));
}

/** Whether the parser has invented a node, such as the receiver of a leading dot. Such a node has no text. */
export function isVirtual(node: ts.Node): boolean {
  return (node as { virtual?: boolean }).virtual === true;
}

/** Replaces a node's text with spaces, and keeps its line breaks. */
export function erase({ edits }: { readonly edits: MagicString }, node: ts.Node): void {
  edits.update(node.getStart(), node.end, node.getText().replace(/[^\r\n]/g, ' '));
}

export function syntaxError(at: Partial<SourceLocation>, message: string): Diagnostic {
  const remedy = 'Fix the code at this place. A bracket or quote left open further up can be the cause.';
  return { severity: 'error', code: 'SYNTAX_ERROR', message, remedy, ...at };
}
