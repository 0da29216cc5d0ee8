import type ts from 'ohos-typescript';
import { erase, findDecorator } from '../parser/syntax.ts';
import { checkRoot, checkStatement } from './check-statements.ts';
import { BUILDER_DECORATORS } from './declarations.ts';
import { chainOf, lowerElement } from './elements.ts';
import type { Lowering } from './lowering.ts';

/** Lowers a statement of UI syntax, as found in `build`, a builder or a child block. */
export function lowerStatement(lowering: Lowering, node: ts.Statement): void {
  const { ts } = lowering;
  checkStatement(lowering, node);
  const chain = ts.isExpressionStatement(node) ? chainOf(lowering, node.expression) : undefined;
  if (chain) {
    lowerElement(lowering, chain);
    if (!node.getText().endsWith(';')) lowering.insert(node.end, ';');
  } else if (ts.isBlock(node)) {
    for (const statement of node.statements) lowerStatement(lowering, statement);
  } else if (ts.isIfStatement(node)) {
    lowering.wrap(node, '__ui.branch(this, () => { ', () => lowerArms(lowering, node, 0), ' });');
  } else {
    lowering.visit(node);
  }
}

/** Makes each arm of an `if` return its number and content, so that it is built only when the arm changes. */
function lowerArms(lowering: Lowering, node: ts.IfStatement, number: number): void {
  const lowerArm = (arm: ts.Statement, armNumber: number): void =>
    lowering.wrap(arm, `{ return [${armNumber}, () => { `, () => lowerStatement(lowering, arm), ' }]; }');
  const { expression, thenStatement, elseStatement } = node;
  lowering.visit(expression);
  lowerArm(thenStatement, number);
  if (!elseStatement) return;
  if (lowering.ts.isIfStatement(elseStatement)) lowerArms(lowering, elseStatement, number + 1);
  else lowerArm(elseStatement, number + 1);
}

/** A builder hands its body to the runtime, which runs it now or keeps it for a sheet, menu or tab bar. */
export function lowerBuilder(
  lowering: Lowering,
  node: ts.FunctionDeclaration | ts.MethodDeclaration,
): boolean {
  const { ts, unit } = lowering;
  const { body, parent } = node;
  const decorator = findDecorator(ts, node, BUILDER_DECORATORS);
  const isBuild = ts.isStructDeclaration(parent) && node.name?.getText() === 'build';
  if (!decorator && !isBuild) return false;
  if (isBuild && body) checkRoot(lowering, parent, body);
  if (decorator) erase(unit, decorator);
  for (const parameter of node.parameters) lowering.visit(parameter);
  if (body) lowering.wrap(body, '{ return __ui.builder(() => ', () => lowerStatement(lowering, body), '); }');
  if (ts.isFunctionDeclaration(node)) exportForRouteMap(lowering, node);
  return true;
}

/** A route map may name a builder that its file does not export. */
function exportForRouteMap(lowering: Lowering, { name, body, parent, end }: ts.FunctionDeclaration): void {
  if (!name || !body || !lowering.ts.isSourceFile(parent)) return;
  lowering.insert(end, ` export { ${name.text} as __builder_${name.text} };`);
}

/** Lowers a function that builds the rows of ForEach, LazyForEach or Repeat. */
export function lowerGenerator(lowering: Lowering, node: ts.Expression): void {
  const { ts } = lowering;
  if (ts.isParenthesizedExpression(node)) {
    lowerGenerator(lowering, node.expression);
  } else if (!ts.isArrowFunction(node) && !ts.isFunctionExpression(node)) {
    lowering.visit(node);
  } else if (ts.isBlock(node.body)) {
    lowerStatement(lowering, node.body);
  } else {
    const chain = chainOf(lowering, node.body);
    if (chain) lowerElement(lowering, chain);
    else lowering.visit(node.body);
  }
}
