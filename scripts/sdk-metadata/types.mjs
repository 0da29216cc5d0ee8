// Reduces a declared type to the kind of value that stands in for it, or to a reference.
import ts from 'ohos-typescript';
import { declarationOf, referenceTo } from './references.mjs';

const { SyntaxKind } = ts;

const BY_SYNTAX = new Map([
  [SyntaxKind.BooleanKeyword, 'boolean'],
  [SyntaxKind.NumberKeyword, 'number'],
  [SyntaxKind.StringKeyword, 'string'],
  [SyntaxKind.TemplateLiteralType, 'string'],
  [SyntaxKind.BigIntKeyword, 'bigint'],
  [SyntaxKind.VoidKeyword, 'void'],
  [SyntaxKind.UndefinedKeyword, 'void'],
  [SyntaxKind.NeverKeyword, 'void'],
  [SyntaxKind.ArrayType, 'Array'],
  [SyntaxKind.TupleType, 'Array'],
  [SyntaxKind.ThisType, 'this'],
]);

const BY_NAME = new Map([
  ...['int', 'long', 'double', 'float', 'Number'].map((name) => [name, 'number']),
  ...['Array', 'Map', 'Set', 'ArrayBuffer', 'Uint8Array'].map((name) => [name, name]),
  ['String', 'string'],
  ['Boolean', 'boolean'],
  ['ReadonlyArray', 'Array'],
  ['Record', 'Object'],
  ['IterableIterator', 'iterator'],
  ['Iterator', 'iterator'],
]);

const WRAPPERS = new Set(['Readonly', 'Partial', 'Required', 'Optional', 'Nullable']);

const isAbsent = (node) => ['null', 'undefined', 'void'].includes(node.getText());

export const typeName = (node) =>
  node && ts.isTypeReferenceNode(node) ? node.typeName.getText() : undefined;

export const declarationNamed = (sdk, name) => declarationOf(sdk, sdk.checker.getSymbolAtLocation(name));

export function describeType(sdk, node, seen = new Set()) {
  if (!node || seen.has(node)) return 'any';
  const describe = (inner) => describeType(sdk, inner, seen.add(node));
  if (BY_SYNTAX.has(node.kind)) return BY_SYNTAX.get(node.kind);
  if (ts.isParenthesizedTypeNode(node) || ts.isTypeOperatorNode(node)) return describe(node.type);
  if (ts.isUnionTypeNode(node)) return describe(node.types.find((member) => !isAbsent(member)));
  if (ts.isLiteralTypeNode(node)) return isAbsent(node) ? 'void' : typeof (literalValue(node.literal) ?? 0);
  if (ts.isTypeLiteralNode(node))
    return node.members.every(ts.isIndexSignatureDeclaration) ? 'Object' : 'any';
  const name = node.typeName ?? node.qualifier;
  if (!name) return 'any';
  if (WRAPPERS.has(typeName(node))) return describe(node.typeArguments?.[0]);

  const declaration = declarationNamed(sdk, name);
  if (!declaration) return BY_NAME.get(typeName(node)) ?? 'any';
  if (ts.isTypeAliasDeclaration(declaration)) return describe(declaration.type);
  if (ts.isEnumMember(declaration)) return referenceTo(sdk, declaration.parent);
  const isShaped = ts.isClassLike(declaration) || ts.isInterfaceDeclaration(declaration);
  if (isShaped && declaration.members.some(ts.isCallSignatureDeclaration)) return 'any';
  return isShaped || ts.isEnumDeclaration(declaration) ? referenceTo(sdk, declaration) : 'any';
}

export function literalValue(node) {
  if (!node) return undefined;
  if (ts.isLiteralTypeNode(node)) return literalValue(node.literal);
  if (ts.isStringLiteralLike(node)) return node.text;
  if (ts.isNumericLiteral(node)) return Number(node.text);
  if (node.kind === SyntaxKind.TrueKeyword) return true;
  if (node.kind === SyntaxKind.FalseKeyword) return false;
  const isNegated = ts.isPrefixUnaryExpression(node) && node.operator === SyntaxKind.MinusToken;
  return isNegated ? -literalValue(node.operand) : undefined;
}

/** The form of one overload: `{ sync }`, `{ promise }` or `{ callback }`, with the type of its result. */
export function describeSignature(sdk, { type, parameters }) {
  const resultType = (generic) =>
    generic.typeArguments ? describeType(sdk, generic.typeArguments[0]) : 'void';
  const last = parameters.at(-1)?.type;
  if (typeName(type) === 'Promise') return { promise: resultType(type) };
  if (typeName(last) !== 'AsyncCallback') return { sync: type ? describeType(sdk, type) : 'void' };
  const returned = type ? describeType(sdk, type) : 'void';
  return returned === 'void'
    ? { callback: resultType(last) }
    : { callback: resultType(last), sync: returned };
}
