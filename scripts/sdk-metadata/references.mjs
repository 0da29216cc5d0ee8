// A reference is `unit#path`: `@ohos.window#default.Window`, `#Scroller` for a global.
import ts from 'ohos-typescript';
import { isStaticOnly } from './sdk.mjs';

export const hasModifier = (node, kind) =>
  node.modifiers?.some((modifier) => modifier.kind === kind) ?? false;

/** The name that a file exports as its default, whichever way it does so. */
export function defaultName(source) {
  for (const statement of source.statements) {
    if (ts.isExportAssignment(statement)) return statement.expression.getText();
    if (hasModifier(statement, ts.SyntaxKind.DefaultKeyword)) return statement.name?.text;
  }
  return undefined;
}

/** A module's default namespace is stored as `default`, since its own name is no part of the API. */
export function storedName(node) {
  const name = node.name?.text ?? 'default';
  const isDefault = ts.isSourceFile(node.parent) && defaultName(node.parent) === name;
  if (!isDefault) return name;
  const namesakes = node.parent.statements.filter((statement) => statement.name?.text === name);
  return namesakes.every(ts.isModuleDeclaration) ? 'default' : name;
}

/** The declaration that a name leads to, through any imports and exports. */
export function declarationOf({ checker }, symbol) {
  const target = symbol && symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  return target?.declarations?.find((declaration) => !isStaticOnly(declaration));
}

export function referenceTo(sdk, declaration) {
  const path = [];
  for (let node = declaration; !ts.isSourceFile(node); node = node.parent) {
    if (node === declaration || ts.isModuleDeclaration(node)) path.unshift(storedName(node));
  }
  const file = sdk.fileOf(declaration);
  return `${file.isGlobal ? '' : file.unit}#${path.join('.')}`;
}
