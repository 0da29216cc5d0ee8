import type { ProjectPath } from '@stagesim/project';
import { componentNames } from '@stagesim/sdk';
import type ts from 'ohos-typescript';
import { loadParser } from './load-parser.ts';
import { TRIVIA, walk } from './syntax.ts';

export interface FileText {
  readonly path: ProjectPath;
  readonly text: string;
}

type ParsedFile = ts.SourceFile & { readonly parseDiagnostics: readonly ts.DiagnosticWithLocation[] };

/** These take builder callbacks, which the parser follows only in an ordinary call. */
const LIST_RENDERERS = ['ForEach', 'LazyForEach'];
const REPEAT = { name: 'Repeat', attributes: ['each', 'template'] };

/** The SDK declares this base of all components, but no page can call it, and apps use the name. */
const COMMON = 'Common';

const EXTENSION = new RegExp(String.raw`@(?:Animatable)?Extend${TRIVIA}\(${TRIVIA}(\w+)`, 'g');

export function parse(source: FileText): ParsedFile {
  const components = componentNames().filter((name) => name !== COMMON);
  // Attributes may follow a child block only on a known component, so imported ones are added on a retry.
  for (;;) {
    const file = parseWith(source, components);
    if (file.parseDiagnostics.length === 0) return file;
    const more = importedContainers(file).filter((name) => !components.includes(name));
    if (more.length === 0) return file;
    components.push(...more);
  }
}

function parseWith({ path, text }: FileText, components: string[]): ParsedFile {
  const ts = loadParser();
  const extended = [...text.matchAll(EXTENSION)].map(([, name = '']) => name);
  const ets: ts.EtsOptions = {
    components,
    render: { method: ['build', 'pageTransition'], decorator: ['Builder', 'LocalBuilder'] },
    extend: {
      decorator: ['Extend', 'AnimatableExtend'],
      components: extended.map((name) => ({ name, type: `${name}Attribute`, instance: `${name}Instance` })),
    },
    styles: {
      decorator: 'Styles',
      component: { name: COMMON, type: 'T', instance: 'CommonInstance' },
      property: 'stateStyles',
    },
    concurrent: { decorator: 'Concurrent' },
    syntaxComponents: { paramsUICallback: LIST_RENDERERS, attrUICallback: [REPEAT] },
    libs: [],
    propertyDecorators: [],
    emitDecorators: [],
  };
  const options = { ets, etsAnnotationsEnable: true };
  const kind = path.endsWith('.ets') ? ts.ScriptKind.ETS : undefined;
  return ts.createSourceFile(path, text, ts.ScriptTarget.Latest, true, kind, options) as ParsedFile;
}

/** Imported, capitalised names that the file calls with a child block. */
function importedContainers(file: ts.SourceFile): string[] {
  const ts = loadParser();
  const imported = new Set<string>();
  const containers = new Set<string>();
  walk(file, (node) => {
    if ((ts.isImportSpecifier(node) || ts.isImportClause(node)) && node.name) imported.add(node.name.text);
    if (ts.isEtsComponentExpression(node) && node.body) containers.add(node.expression.getText());
  });
  return [...containers].filter((name) => imported.has(name) && /^[A-Z]/.test(name));
}
