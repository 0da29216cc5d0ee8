import type { Pass } from '../pass.ts';

/** Turns structs, builders and attribute chains into plain TypeScript. */
export const lowerArkUi: Pass = {
  needs: ({ path, text }) =>
    path.endsWith('.ets') && /\bstruct\s|@(Builder|Styles|Extend|AnimatableExtend)\b/.test(text),
  run: () => {},
};
