export { completeStep } from './completion.ts';
export { runStep } from './run-step.ts';
export type { WrittenStep } from './script.ts';
export { checkSteps, holdsStep, readScript, SCRIPT_HEADER } from './script.ts';
export { describeSteps } from './table.ts';
export {
  dumpBundle,
  dumpBundleNames,
  dumpExtensions,
  dumpMissions,
  dumpProcesses,
  TOOL_OUTPUT,
} from './tools/output.ts';
export { readStartArguments } from './tools/start-arguments.ts';
export { splitWords } from './words.ts';
