export { readText } from './files/text.ts';
export { findPath } from './files/tree.ts';
export { loadProject } from './load.ts';
export type * from './model.ts';
