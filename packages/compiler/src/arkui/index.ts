import type { Pass } from '../passes/pass.ts';
import { checkDecorators } from './check-decorators.ts';
import { Lowering } from './lowering.ts';

const ARKUI_SYNTAX =
  /\bstruct\s|@(Builder|LocalBuilder|Styles|Extend|AnimatableExtend|ObservedV2|Trace)\b|\$r(awfile)?\s*\(|\bnew\s+CustomDialogController\b/;

/**
 * Turns structs, builders and attribute chains into plain TypeScript that calls the global `__ui`.
 * What a name stands for (a component, a struct or a builder) is left to the runtime, so a file is
 * lowered without a look at any other.
 */
export const lowerArkUi: Pass = {
  needs: ({ path, text }) => path.endsWith('.ets') && ARKUI_SYNTAX.test(text),
  run(unit): void {
    checkDecorators(unit);
    new Lowering(unit).visit(unit.sourceFile);
  },
};
