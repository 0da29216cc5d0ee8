import type ts from 'ohos-typescript';
import type { TypeScript } from '../parser/load-parser.ts';
import { decoratorNames, hasModifier, locate, walk } from '../parser/syntax.ts';
import type { ClassSummary, LoweringUnit, PageReference } from './pass.ts';

const PAGE_CALLS = ['loadContent', 'pushUrl', 'replaceUrl'];

export function recordSummary(unit: LoweringUnit): void {
  const { ts, sourceFile, summary } = unit;
  for (const statement of sourceFile.statements) {
    if (ts.isClassDeclaration(statement) || ts.isStructDeclaration(statement)) {
      summary.classes.push(describeClass(unit, statement));
    }
  }
  if (!PAGE_CALLS.some((call) => sourceFile.text.includes(call))) return;
  walk(sourceFile, (node) => {
    const reference = ts.isCallExpression(node) ? pageReference(unit, node) : undefined;
    if (reference) summary.pageReferences.push(reference);
  });
}

function describeClass(unit: LoweringUnit, node: ts.ClassDeclaration | ts.StructDeclaration): ClassSummary {
  const { ts, sourceFile } = unit;
  const name = node.name?.text;
  const base = node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
  return {
    name,
    line: locate(sourceFile, (node.name ?? node).getStart()).line,
    isStruct: ts.isStructDeclaration(node),
    isDefaultExport:
      hasModifier(ts, node, ts.SyntaxKind.DefaultKeyword) ||
      sourceFile.statements.some((statement) => exportsAsDefault(ts, statement, name)),
    decorators: decoratorNames(ts, node),
    baseName: base?.types[0]?.expression.getText(),
    methods: [...new Set(node.members.flatMap((member) => methodName(ts, member) ?? []))],
  };
}

function exportsAsDefault(ts: TypeScript, statement: ts.Statement, name: string | undefined): boolean {
  if (ts.isExportAssignment(statement)) return statement.expression.getText() === name;
  if (!ts.isExportDeclaration(statement) || statement.moduleSpecifier) return false;
  const clause = statement.exportClause;
  const exported = clause && ts.isNamedExports(clause) ? clause.elements : [];
  return exported.some((element) => element.name.text === 'default' && element.propertyName?.text === name);
}

function methodName(ts: TypeScript, member: ts.ClassElement): string | undefined {
  if (hasModifier(ts, member, ts.SyntaxKind.StaticKeyword)) return undefined;
  const value = ts.isPropertyDeclaration(member) ? member.initializer : member;
  return value && ts.isFunctionLike(value) && !ts.isAccessor(value) ? nameOf(ts, member.name) : undefined;
}

function nameOf(ts: TypeScript, name: ts.Node | undefined): string | undefined {
  return name && (ts.isIdentifier(name) || ts.isStringLiteral(name)) ? name.text : undefined;
}

function pageReference({ ts, sourceFile }: LoweringUnit, node: ts.CallExpression): PageReference | undefined {
  const call = ts.isPropertyAccessExpression(node.expression) ? node.expression.name.text : '';
  let [page] = node.arguments;
  if (!page || !PAGE_CALLS.includes(call)) return undefined;
  if (ts.isObjectLiteralExpression(page)) {
    const properties = page.properties.filter(ts.isPropertyAssignment);
    page = properties.find(({ name }) => nameOf(ts, name) === 'url')?.initializer;
  }
  if (!page || !ts.isStringLiteralLike(page)) return undefined;
  return { call, url: page.text, line: locate(sourceFile, page.getStart()).line };
}
