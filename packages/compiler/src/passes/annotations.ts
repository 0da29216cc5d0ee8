import type ts from 'ohos-typescript';
import { decoratorName, erase, walk } from '../parser/syntax.ts';
import type { LoweringUnit, Pass } from './pass.ts';

/** The SDK's own annotations, which only its compiler reads. They may stand where no decorator can. */
const SOURCE_ANNOTATIONS = ['Available', 'SuppressWarnings'];
const ANNOTATION = new RegExp(`@(interface|${SOURCE_ANNOTATIONS.join('|')})\\b`);

/** The parameters and body of a decorator that changes nothing, as `@Name` or as `@Name(values)`. */
const NO_OP_DECORATOR = `(target, key) { return key === undefined && typeof target !== 'function' ? () => {} : undefined; }`;

/** An annotation has no effect at run time. A use looks like a decorator, so its declaration becomes one. */
export const lowerAnnotations: Pass = {
  needs: ({ path, text }) => path.endsWith('.ets') && ANNOTATION.test(text),
  run(unit) {
    const { ts, sourceFile } = unit;
    walk(sourceFile, (node) => {
      if (ts.isAnnotationDeclaration(node)) lowerDeclaration(unit, node);
      if (!ts.isDecorator(node)) return;
      if (ts.isAnnotationDeclaration(node.parent) || SOURCE_ANNOTATIONS.includes(decoratorName(ts, node))) {
        erase(unit, node);
      }
    });
  },
};

function lowerDeclaration({ edits }: LoweringUnit, { name, end }: ts.AnnotationDeclaration): void {
  const start = edits.original.lastIndexOf('@interface', name.getStart());
  const lineBreaks = edits.original.slice(start, end).replace(/[^\r\n]/g, '');
  edits.update(start, end, `function ${name.text}${NO_OP_DECORATOR}${lineBreaks}`);
}
