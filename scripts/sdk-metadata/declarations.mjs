// Turns declarations into the records of packages/sdk/src/metadata/declaration.ts.
import ts from 'ohos-typescript';
import { declarationOf, defaultName, hasModifier, referenceTo, storedName } from './references.mjs';
import { firstApiLevel, isStaticOnly, isSystemApi } from './sdk.mjs';
import { declarationNamed, describeSignature, describeType, literalValue, typeName } from './types.mjs';

const TYPE_ONLY = new Set(['type', 'interface']);
const DECORATOR = /\b(Class|Property|Method|Monitor)Decorator\b/;
/** The stage model came with this level, so no older one is worth storing. */
const OLDEST_LEVEL = 9;
/** The compiler may inline the others, or they have no value at all. */
const LEVELLED = new Set(['function', 'class', 'namespace', 'variable', 'component', 'decorator']);

/** A name exists from its earliest overload on. A class or namespace is no newer than its members. */
function earliestLevel(merged, known, node) {
  const parts = Object.values({ ...merged.members, ...merged.statics }).filter(({ is }) => LEVELLED.has(is));
  return Math.min(firstApiLevel(node), ...[known ?? [], parts].flat().map(({ since = 0 }) => since));
}

/** Overloads and merged declarations become one record; the first to set a field wins. */
function add(scope, name, record, node) {
  const known = Object.hasOwn(scope, name) ? scope[name] : undefined;
  const merged = { ...record, ...known };
  if (TYPE_ONLY.has(merged.is) && record.is !== 'type') merged.is = record.is;
  for (const part of ['members', 'statics']) {
    if (merged[part]) merged[part] = { ...record[part], ...known?.[part] };
    if (merged[part] && Object.keys(merged[part]).length === 0) delete merged[part];
  }
  if (isSystemApi(node) && (!known || known.system)) merged.system = true;
  else delete merged.system;
  merged.since = earliestLevel(merged, known, node);
  if (merged.since <= OLDEST_LEVEL || !LEVELLED.has(merged.is)) delete merged.since;
  scope[name] = merged;
}

function describeEnum(sdk, node) {
  const values = {};
  let next = 0;
  for (const member of node.members.filter((each) => !isStaticOnly(each))) {
    // The checker leaves the members of an ambient enum unnumbered.
    const value = member.initializer ? sdk.checker.getConstantValue(member) : next;
    if (value === undefined) continue;
    values[member.name.text] = value;
    if (typeof value === 'number') next = value + 1;
  }
  return { is: 'enum', values };
}

function isComponentType(sdk, type) {
  const declaration = typeName(type) && declarationNamed(sdk, type.typeName);
  const calls = declaration?.members?.filter(ts.isCallSignatureDeclaration) ?? [];
  return calls.some((call) => typeName(call.type)?.endsWith('Attribute'));
}

function describeFunction(sdk, signature) {
  if (DECORATOR.test(signature.type?.getText() ?? '')) return { is: 'decorator' };
  return { is: 'function', ...describeSignature(sdk, signature) };
}

function describeVariable(sdk, node) {
  const { type, initializer } = node;
  const value = literalValue(initializer) ?? literalValue(type);
  if (value !== undefined) return { is: 'constant', value };
  if (type && ts.isFunctionTypeNode(type)) return describeFunction(sdk, type);
  if (DECORATOR.test(type?.getText() ?? '')) return { is: 'decorator' };
  if (isComponentType(sdk, type)) return { is: 'component' };
  return { is: 'variable', type: describeType(sdk, type) };
}

function describeShape(sdk, node) {
  const record = { is: ts.isInterfaceDeclaration(node) ? 'interface' : 'class', members: {}, statics: {} };
  const parents = (node.heritageClauses ?? [])
    .flatMap((clause) => clause.types)
    .map((parent) => parentReference(sdk, parent.expression))
    .filter(Boolean);
  if (parents.length > 0) record.extends = parents;

  for (const member of node.members) {
    const name = member.name?.text;
    if (!name || isStaticOnly(member) || ts.isSetAccessor(member)) continue;
    if (hasModifier(member, ts.SyntaxKind.PrivateKeyword)) continue;
    const isMethod = ts.isMethodDeclaration(member) || ts.isMethodSignature(member);
    const described = isMethod ? describeFunction(sdk, member) : describeVariable(sdk, member);
    if (member.questionToken && described.is === 'function') described.optional = true;
    const isStatic = hasModifier(member, ts.SyntaxKind.StaticKeyword);
    add(isStatic ? record.statics : record.members, name, described, member);
  }
  return record;
}

function parentReference(sdk, name) {
  const parent = declarationNamed(sdk, name);
  if (!parent) return undefined;
  if (!ts.isTypeAliasDeclaration(parent)) return referenceTo(sdk, parent);
  const aliased = describeType(sdk, parent.type);
  return aliased.includes('#') ? aliased : undefined;
}

function describeStatement(sdk, node) {
  if (ts.isEnumDeclaration(node)) return describeEnum(sdk, node);
  if (ts.isFunctionDeclaration(node)) return describeFunction(sdk, node);
  if (ts.isStructDeclaration(node)) return { is: 'component' };
  if (ts.isClassDeclaration(node) || ts.isInterfaceDeclaration(node)) return describeShape(sdk, node);
  if (ts.isTypeAliasDeclaration(node)) {
    const type = describeType(sdk, node.type);
    return type.includes('#') ? { is: 'type', type } : { is: 'type' };
  }
  if (!ts.isModuleDeclaration(node) || !ts.isIdentifier(node.name)) return undefined;
  return { is: 'namespace', statics: describeScope(sdk, node.body.statements ?? [node.body], {}) };
}

function addAlias(sdk, scope, name, symbol) {
  const target = declarationOf(sdk, symbol);
  if (target && !Object.hasOwn(scope, name)) scope[name] = { is: 'alias', to: referenceTo(sdk, target) };
}

/** `export { A }` in a namespace means the file's `A`, even where static ArkTS declares another beside it. */
function aliasedSymbol({ checker }, statement, { name, propertyName = name }) {
  const isInNamespace = ts.isExportDeclaration(statement) && ts.isModuleBlock(statement.parent);
  const outer = isInNamespace ? statement.getSourceFile().locals.get(propertyName.text) : undefined;
  return outer ?? checker.getSymbolAtLocation(name);
}

function describeScope(sdk, allStatements, scope) {
  const statements = allStatements.filter((statement) => !isStaticOnly(statement));
  for (const node of statements) {
    for (const variable of ts.isVariableStatement(node) ? node.declarationList.declarations : []) {
      add(scope, variable.name.text, describeVariable(sdk, variable), node);
    }
    const record = describeStatement(sdk, node);
    if (record) add(scope, storedName(node), record, node);
  }
  for (const node of statements) {
    const aliases = ts.isImportEqualsDeclaration(node) ? [node] : (node.exportClause?.elements ?? []);
    for (const alias of aliases) addAlias(sdk, scope, alias.name.text, aliasedSymbol(sdk, node, alias));
  }
  return scope;
}

/** Adds what a file declares or exports to `scope`, by name. */
export function describeFile(sdk, { source, isGlobal }, scope) {
  describeScope(sdk, source.statements, scope);
  if (isGlobal || !source.symbol) return scope;
  for (const symbol of sdk.checker.getExportsOfModule(source.symbol)) {
    if (symbol.name !== 'default' || defaultName(source)) addAlias(sdk, scope, symbol.name, symbol);
  }
  return scope;
}
