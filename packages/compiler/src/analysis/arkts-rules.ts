import type { Diagnostic } from '@stagesim/events';
import type ts from 'ohos-typescript';
import type { TypeScript } from '../parser/load-parser.ts';
import { loadParser } from '../parser/load-parser.ts';
import { type FileText, parse } from '../parser/parse.ts';
import { isVirtual, locate, walk } from '../parser/syntax.ts';

/** The rule's name after `arkts-`, what it forbids, the remedy, and whether a node breaks it. */
type Rule = readonly [name: string, what: string, remedy: string, isBrokenBy: (node: ts.Node) => boolean];

const DECLARE_TYPE = 'Declare a class or an interface for it.';
const READ_EACH = 'Read each field or item by itself.';

// Follows TypeScriptLinter (ArkTS 1.1) in ohos-typescript: those of its errors that the syntax alone decides.
function typeRules(ts: TypeScript): Rule[] {
  const { AnyKeyword, UnknownKeyword } = ts.SyntaxKind;
  const isAny = ({ kind }: ts.Node) => kind === AnyKeyword || kind === UnknownKeyword;
  const isConst = (type: ts.Node) => type.getText() === 'const';
  const isTypedCatch = (node: ts.Node) =>
    ts.isCatchClause(node) && node.variableDeclaration?.type !== undefined;
  return [
    ['no-any-unknown', '"any" and "unknown"', 'Name the type, or use Object.', isAny],
    ['no-obj-literals-as-types', 'an object literal as a type', DECLARE_TYPE, ts.isTypeLiteralNode],
    ['no-intersection-types', 'intersection types', DECLARE_TYPE, ts.isIntersectionTypeNode],
    ['no-conditional-types', 'conditional types', DECLARE_TYPE, ts.isConditionalTypeNode],
    ['no-mapped-types', 'mapped types', DECLARE_TYPE, ts.isMappedTypeNode],
    ['no-call-signatures', 'call signatures', 'Use a function type.', ts.isCallSignatureDeclaration],
    ['no-ctor-signatures-funcs', 'constructor types', 'Use a factory function.', ts.isConstructorTypeNode],
    ['no-aliases-by-index', 'indexed access types', 'Name the type.', ts.isIndexedAccessTypeNode],
    ['no-type-query', '"typeof" in a type', 'Name the type.', ts.isTypeQueryNode],
    ['no-typing-with-this', '"this" as a type', 'Name the class.', ts.isThisTypeNode],
    ['no-is', '"is" in a return type', 'Return a boolean, and cast with "as".', ts.isTypePredicateNode],
    ['as-casts', 'a cast in angle brackets', 'Cast with "as".', ts.isTypeAssertionExpression],
    ['no-as-const', '"as const"', 'Name the type.', (node) => ts.isAsExpression(node) && isConst(node.type)],
    ['no-types-in-catch', 'a type in a catch clause', 'Leave the type out.', isTypedCatch],
  ];
}

function declarationRules(ts: TypeScript): Rule[] {
  const isPattern = (name: ts.Node) => ts.isObjectBindingPattern(name) || ts.isArrayBindingPattern(name);
  const isAtTop = ({ parent }: ts.Node) => ts.isSourceFile(parent) || ts.isModuleBlock(parent);
  const isVar = (node: ts.Node) =>
    ts.isVariableDeclarationList(node) && !(node.flags & ts.NodeFlags.BlockScoped);
  const isLate = (node: ts.ImportDeclaration) =>
    node.parent.statements.some((other) => other.pos < node.pos && !ts.isImportDeclaration(other));
  const isNestedFunction = (node: ts.Node) => ts.isFunctionDeclaration(node) && !isAtTop(node);
  const isPatternVariable = (node: ts.Node) => ts.isVariableDeclaration(node) && isPattern(node.name);
  const isPatternParameter = (node: ts.Node) => ts.isParameter(node) && isPattern(node.name);
  const isFieldParameter = (node: ts.Node) =>
    ts.isParameter(node) && ts.isParameterPropertyDeclaration(node, node.parent);
  const isExportEquals = (node: ts.Node) => ts.isExportAssignment(node) && node.isExportEquals === true;
  const isLateImport = (node: ts.Node) => ts.isImportDeclaration(node) && isLate(node);
  return [
    ['no-var', '"var"', 'Use "let".', isVar],
    ['no-private-identifiers', 'names that start with "#"', 'Use "private".', ts.isPrivateIdentifier],
    ['no-class-literals', 'class expressions', 'Declare the class.', ts.isClassExpression],
    ['no-func-expressions', 'function expressions', 'Use an arrow function.', ts.isFunctionExpression],
    ['no-nested-funcs', 'nested functions', 'Use an arrow function.', isNestedFunction],
    ['no-destruct-decls', 'destructuring', READ_EACH, isPatternVariable],
    ['no-destruct-params', 'destructuring', READ_EACH, isPatternParameter],
    [
      'no-ctor-prop-decls',
      'fields declared in the parameters of a constructor',
      'Declare the field in the class.',
      isFieldParameter,
    ],
    ['no-require', '"import … ="', 'Use an ordinary import.', ts.isImportEqualsDeclaration],
    ['no-export-assignment', '"export ="', 'Use an ordinary export.', isExportEquals],
    ['no-misplaced-imports', 'an import after other statements', 'Move it to the top.', isLateImport],
  ];
}

function expressionRules(ts: TypeScript): Rule[] {
  const { EqualsToken, InKeyword } = ts.SyntaxKind;
  const uses = (operator: ts.SyntaxKind, node: ts.Node): node is ts.BinaryExpression =>
    ts.isBinaryExpression(node) && node.operatorToken.kind === operator;
  const isLiteral = (node: ts.Node) =>
    ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node);
  const isPatternAssignment = (node: ts.Node) => uses(EqualsToken, node) && isLiteral(node.left);
  const isNewTarget = (node: ts.Node) => ts.isMetaProperty(node) && node.name.text === 'target';
  return [
    ['no-for-in', '"for … in"', 'Loop over Object.keys().', ts.isForInStatement],
    ['no-delete', '"delete"', 'Assign undefined, or use a Map.', ts.isDeleteExpression],
    ['no-in', 'the "in" operator', 'Use "instanceof", or a Map.', (node) => uses(InKeyword, node)],
    ['no-generators', 'generators', 'Use an array, or async and await.', ts.isYieldExpression],
    ['no-destruct-assignment', 'destructuring', READ_EACH, isPatternAssignment],
    ['no-new-target', '"new.target"', 'Pass what is needed as an argument.', isNewTarget],
  ];
}

/** One warning for each rule that an .ets file breaks, at the first place where it does. */
export function findBrokenRules(source: FileText): Diagnostic[] {
  const ts = loadParser();
  const file = parse(source);
  if (file.parseDiagnostics.length > 0) return [];
  const rules = [...typeRules(ts), ...declarationRules(ts), ...expressionRules(ts)];
  const places = new Map<Rule, ts.Node[]>();
  walk(file, (node) => {
    // The parser gives a struct a constructor that nobody wrote.
    if (ts.findAncestor(node, (around) => isVirtual(around) && ts.isConstructorDeclaration(around))) return;
    for (const rule of rules) {
      if (rule[3](node)) places.set(rule, [...(places.get(rule) ?? []), node]);
    }
  });
  return [...places].map(([[name, what, remedy], [first = file, ...others]]) => {
    const more = others.length > 0 ? ` It has ${others.length} more of these.` : '';
    const message = `ArkTS does not allow ${what} (arkts-${name}), so the build refuses this file.${more}`;
    return {
      severity: 'warning',
      code: 'ARKTS_RULE_BROKEN',
      ...locate(file, first.getStart()),
      message,
      remedy,
    };
  });
}
