import type ts from 'ohos-typescript';
import { erase, findDecorator, isVirtual } from '../parser/syntax.ts';
import { lowerArgument } from './arguments.ts';
import { lowerGenerator } from './blocks.ts';
import { EXTEND_DECORATORS, extendedComponent, extensionName } from './declarations.ts';
import type { AttributeCall } from './elements.ts';
import type { Lowering } from './lowering.ts';

const REPEAT_GENERATORS = ['each', 'template'];

/** Lowers `.name(arguments)` on `component`. A style or extension becomes a call of its function. */
export function lowerAttribute(lowering: Lowering, call: AttributeCall, component: string | undefined): void {
  const { name } = call.expression;
  const style = lowering.declarations.styleFunction(name, component);
  if (style) lowering.replace(name.getStart(), name.end, `__apply(() => ${style}`);
  const takesGenerator = component === 'Repeat' && REPEAT_GENERATORS.includes(name.text);
  for (const argument of call.arguments) {
    if (takesGenerator) lowerGenerator(lowering, argument);
    else lowerArgument(lowering, argument);
  }
  if (style) lowering.insert(call.end, ')');
}

/** Gives a chain that begins with a dot its receiver: the attributes of the component being styled. */
function lowerLeadingDot(lowering: Lowering, node: ts.Expression, component: string | undefined): void {
  const { ts } = lowering;
  const calls: AttributeCall[] = [];
  let receiver = node;
  while (ts.isCallExpression(receiver) && ts.isPropertyAccessExpression(receiver.expression)) {
    calls.unshift(receiver as AttributeCall);
    receiver = receiver.expression.expression;
  }
  if (!isVirtual(receiver)) {
    lowering.visit(node);
    return;
  }
  lowering.insert(lowering.nextToken(receiver.pos), '__ui.attributes');
  for (const call of calls) lowerAttribute(lowering, call, component);
}

/** Lowers a function with @Styles, @Extend or @AnimatableExtend. */
export function lowerStyleFunction(
  lowering: Lowering,
  node: ts.FunctionDeclaration | ts.MethodDeclaration,
): boolean {
  const { ts, unit } = lowering;
  const decorator = findDecorator(ts, node, ['Styles', ...EXTEND_DECORATORS]);
  if (!decorator) return false;
  const component = extendedComponent(ts, node);
  erase(unit, decorator);
  if (component && node.name) {
    lowering.replace(node.name.getStart(), node.name.end, extensionName(component, node.name.getText()));
  }
  for (const parameter of node.parameters) lowering.visit(parameter);
  for (const statement of node.body?.statements ?? []) {
    if (ts.isExpressionStatement(statement)) lowerLeadingDot(lowering, statement.expression, component);
    else lowering.visit(statement);
  }
  return true;
}

/** `{ .color(red) }` in `stateStyles`, which the parser reads as an object with an invented key. */
export function isStyleBlock({ properties }: ts.ObjectLiteralExpression): boolean {
  return properties.some(({ name }) => name && isVirtual(name));
}

export function lowerStyleBlock(lowering: Lowering, node: ts.ObjectLiteralExpression): boolean {
  if (!isStyleBlock(node)) return false;
  lowering.replace(node.getStart(), node.getStart() + 1, '() => [');
  for (const property of node.properties) {
    if (lowering.ts.isPropertyAssignment(property))
      lowerLeadingDot(lowering, property.initializer, undefined);
  }
  // The parser lets a semicolon end the chain.
  lowering.replace(node.properties.at(-1)?.end ?? node.end - 1, node.end, ']');
  return true;
}
