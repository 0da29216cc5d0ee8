import type ts from 'ohos-typescript';
import type { TypeScript } from '../parser/load-parser.ts';
import { loadParser } from '../parser/load-parser.ts';
import { parse } from '../parser/parse.ts';
import { hasModifier, isVirtual } from '../parser/syntax.ts';

/** A range of the original text, by offsets. It counts as having run as often as its first compiled token has. */
export interface TextRange {
  readonly start: number;
  readonly end: number;
}

export interface Countable extends TextRange {
  /** The line that it is reported on, from 1. */
  readonly line: number;
}

export interface Branching extends Countable {
  readonly arms: readonly TextRange[];
  /** An `if` without `else`: one more arm is taken whenever the first is not. */
  readonly hasImplicitArm: boolean;
}

/** What coverage counts in a file, as the user wrote it. */
export interface Countables {
  readonly statements: Countable[];
  readonly functions: (Countable & { readonly name: string })[];
  readonly branchings: Branching[];
}

const rangeOf = (node: ts.Node): TextRange => ({ start: node.getStart(), end: node.end });

function lineOf(node: ts.Node): number {
  return node.getSourceFile().getLineAndCharacterOfPosition(node.getStart()).line + 1;
}

/** The statement that a node counts as. Of a declaration only the initialiser counts: esbuild moves its name. */
function statementOf(ts: TypeScript, node: ts.Node): Countable | undefined {
  if (ts.isVariableDeclaration(node) || ts.isPropertyDeclaration(node)) {
    return node.initializer && { ...rangeOf(node.initializer), line: lineOf(node.name) };
  }
  if (ts.isExportAssignment(node)) {
    return ts.isIdentifier(node.expression) ? undefined : { ...rangeOf(node.expression), line: lineOf(node) };
  }
  const isArrowBody = ts.isArrowFunction(node.parent) && node === node.parent.body && !ts.isBlock(node);
  const isDirective = ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression);
  const isAction = node.kind >= ts.SyntaxKind.ExpressionStatement && node.kind <= ts.SyntaxKind.TryStatement;
  return isArrowBody || (isAction && !isDirective) ? { ...rangeOf(node), line: lineOf(node) } : undefined;
}

function isLogical(ts: TypeScript, node: ts.Node): node is ts.BinaryExpression {
  const { AmpersandAmpersandToken, BarBarToken, QuestionQuestionToken } = ts.SyntaxKind;
  return (
    ts.isBinaryExpression(node) &&
    [AmpersandAmpersandToken, BarBarToken, QuestionQuestionToken].includes(node.operatorToken.kind)
  );
}

function operandsOf(ts: TypeScript, node: ts.Node): ts.Node[] {
  return isLogical(ts, node) ? [node.left, node.right].flatMap((side) => operandsOf(ts, side)) : [node];
}

function armsOf(ts: TypeScript, node: ts.Node): TextRange[] {
  if (ts.isIfStatement(node)) {
    // A page chooses an arm more often than it builds it. The code that chooses comes before the arm's text.
    const first = { start: node.expression.end, end: node.thenStatement.end };
    return node.elseStatement ? [first, rangeOf(node.elseStatement)] : [first];
  }
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].map(rangeOf);
  if (ts.isSwitchStatement(node)) return node.caseBlock.clauses.map(rangeOf);
  return isLogical(ts, node) && !isLogical(ts, node.parent) ? operandsOf(ts, node).map(rangeOf) : [];
}

function nameOf(ts: TypeScript, node: ts.SignatureDeclaration): string {
  const own = ts.isConstructorDeclaration(node) ? 'constructor' : ts.getNameOfDeclaration(node)?.getText();
  const owner = ts.isClassElement(node) ? (node.parent as ts.NamedDeclaration).name?.getText() : undefined;
  return [owner, own ?? 'anonymous'].filter(Boolean).join('.');
}

/** Lists what coverage counts in a file. A file with a syntax error has nothing to count. */
export function findCountables(path: string, text: string): Countables {
  const ts = loadParser();
  const found: Countables = { statements: [], functions: [], branchings: [] };
  const visit = (node: ts.Node): void => {
    if (isVirtual(node) || hasModifier(ts, node, ts.SyntaxKind.DeclareKeyword)) return;
    const statement = statementOf(ts, node);
    if (statement) found.statements.push(statement);
    const arms = armsOf(ts, node);
    if (arms.length > 0) {
      const hasImplicitArm = ts.isIfStatement(node) && !node.elseStatement;
      found.branchings.push({ ...rangeOf(node), line: lineOf(node), arms, hasImplicitArm });
    }
    if (ts.isFunctionLike(node) && 'body' in node && node.body) {
      found.functions.push({
        ...rangeOf(node.body),
        line: lineOf(node.name ?? node),
        name: nameOf(ts, node),
      });
    }
    node.forEachChild(visit);
  };
  const file = parse({ path, text });
  if (file.parseDiagnostics.length === 0) file.forEachChild(visit);
  return found;
}
