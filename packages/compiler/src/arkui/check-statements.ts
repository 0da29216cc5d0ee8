import type ts from 'ohos-typescript';
import { decoratorNames } from '../parser/syntax.ts';
import { refuse } from './build-errors.ts';
import { STORAGE_DECORATORS } from './declarations.ts';
import { type Call, chainOf } from './elements.ts';
import type { Lowering } from './lowering.ts';

// Follows process_component_build.ts and process_custom_component.ts in developtools_ace_ets2bundle.

const LOG_CALL = /^(console|hilog)\.\w+$/;
const MOVE_IT =
  'Move it into a method, and call that from a handler, from aboutToAppear or in an argument of a component.';

/** Checks the top of a `build` method. */
export function checkRoot(lowering: Lowering, struct: ts.StructDeclaration, body: ts.Block): void {
  const { ts, unit, declarations } = lowering;
  const headOf = (node: ts.Statement): Call | undefined =>
    ts.isExpressionStatement(node) ? chainOf(lowering, node.expression)?.head : undefined;
  const [first, second] = body.statements.filter((node) => ts.isIfStatement(node) || headOf(node));
  const remedy = 'Put the content inside one container, such as Column.';
  const root = first && headOf(first)?.expression;
  if (second) {
    refuse(unit, second, 10905210, 'build() has more than one root.', remedy);
  } else if (root && decoratorNames(ts, struct).includes('Entry')) {
    if (!declarations.struct(root) && !declarations.isBuilder(root)) return;
    refuse(unit, root, 10905210, 'The root of an @Entry struct is not a built-in container.', remedy);
  }
}

/** Checks a statement of `build`, a builder or a child block. */
export function checkStatement(lowering: Lowering, node: ts.Statement): void {
  const { ts, unit, declarations } = lowering;
  if (ts.isBlock(node) || ts.isIfStatement(node) || ts.isEmptyStatement(node)) return;
  if (!ts.isExpressionStatement(node)) {
    const remedy = `Only components, builders, if and ForEach may stand here. ${MOVE_IT}`;
    refuse(unit, node, 10905209, 'This statement is not UI syntax.', remedy);
    return;
  }
  const head = chainOf(lowering, node.expression)?.head;
  const struct = head && declarations.struct(head.expression);
  if (head && struct) {
    checkArguments(lowering, head, struct);
  } else if (head ? isOrdinaryCall(lowering, head) : ts.isBinaryExpression(node.expression)) {
    refuse(unit, node, 10905204, 'This statement is neither a component nor a builder.', MOVE_IT);
  }
}

/** Whether a call is certainly not that of a builder. An imported name may be a builder. */
function isOrdinaryCall({ ts, declarations }: Lowering, { expression: callee }: Call): boolean {
  if (!ts.isPropertyAccessExpression(callee)) return false;
  if (callee.expression.kind !== ts.SyntaxKind.ThisKeyword) return LOG_CALL.test(callee.getText());
  const member = declarations.member(callee, callee.name.text);
  return member !== undefined && ts.isMethodDeclaration(member) && ts.getAllDecorators(member).length === 0;
}

function checkArguments({ ts, unit }: Lowering, call: Call, struct: ts.StructDeclaration): void {
  const [first] = call.arguments;
  if (first && (!ts.isObjectLiteralExpression(first) || first.properties.some(ts.isSpreadAssignment))) return;
  const isV2 = decoratorNames(ts, struct).includes('ComponentV2');
  for (const field of struct.members.filter(ts.isPropertyDeclaration)) {
    const name = field.name.getText();
    const subject = `${name} of ${struct.name?.text}`;
    const decorators = decoratorNames(ts, field);
    const has = (...names: string[]): boolean => decorators.some((each) => names.includes(each));
    const given = first?.properties.find(
      (property) => property.name?.getText().replace(/['"]/g, '') === name,
    );
    if (given) {
      const isOwn = isV2
        ? decorators.length === 0 || has('Local', 'Provider', 'Consumer')
        : has('Consume', ...STORAGE_DECORATORS);
      const remedy = `Leave it out, or make it a ${isV2 ? '@Param or an @Event' : '@Prop or a @Link'}.`;
      if (isOwn)
        refuse(unit, given, isV2 ? 10905324 : 10905317, `${subject} cannot be given by the parent.`, remedy);
    } else if (has('Link', 'ObjectLink')) {
      refuse(unit, call, 10905316, `${subject} is a link, and is not given.`, `Pass ${name}.`);
    } else if (has('Require') && !has('BuilderParam')) {
      const cause = `${subject} has @Require, and is not given.`;
      refuse(unit, call, isV2 ? 10905321 : 10905359, cause, `Pass ${name}.`);
    }
  }
}
