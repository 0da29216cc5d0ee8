export { describeEvent, type NameStyle } from './describe-event.ts';
export type { DiagnosticCode } from './diagnostics/catalogue.ts';
export * from './diagnostics/diagnostic.ts';
export { escapeControls } from './escape.ts';
export type * from './types/index.ts';
