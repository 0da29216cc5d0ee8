export { poolOf } from './main/pool.ts';
export { mainThreadTable } from './main/table.ts';
export { sendableContextManager } from './modules/sendable-context.ts';
export { cloneForThread } from './values/clone.ts';
export { openSession } from './worker/session.ts';
