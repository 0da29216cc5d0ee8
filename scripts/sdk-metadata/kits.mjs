import { posix } from 'node:path';
import ts from 'ohos-typescript';

/** Maps each export of a kit to the module and export that it passes on. */
export function describeKit({ source }) {
  const origin = ({ moduleSpecifier }, name) => `${posix.basename(moduleSpecifier.text)}#${name}`;
  const originalName = (element) => (element.propertyName ?? element.name).text;

  const imported = new Map();
  for (const statement of source.statements.filter(ts.isImportDeclaration)) {
    const { name, namedBindings } = statement.importClause;
    if (name) imported.set(name.text, origin(statement, 'default'));
    for (const element of namedBindings?.elements ?? []) {
      imported.set(element.name.text, origin(statement, originalName(element)));
    }
  }
  const scope = {};
  for (const statement of source.statements.filter(ts.isExportDeclaration)) {
    for (const element of statement.exportClause.elements) {
      const name = originalName(element);
      const to = statement.moduleSpecifier ? origin(statement, name) : imported.get(name);
      if (to) scope[element.name.text] = { is: 'alias', to };
    }
  }
  return scope;
}
