// What the command may import. Users get public.ts alone.
export { readText } from '@stagesim/project';
export { checkProject } from './check/index.ts';
export { createSimulation } from './create-device.ts';
export * from './explore/index.ts';
export { type FailOn, failsRun, isAsSevereAs } from './fail-on.ts';
export { deviceHandle, type OpenDialog, openDialogsOf } from './handles/device.ts';
export * from './public.ts';
export * from './recording/index.ts';
export type { Simulation, SimulationSetup } from './simulation.ts';
export { completeStep } from './steps/completion.ts';
export { runStep } from './steps/run-step.ts';
export { checkSteps, holdsStep, readScript, SCRIPT_HEADER, type WrittenStep } from './steps/script.ts';
export { describeSteps } from './steps/table.ts';
export {
  dumpBundle,
  dumpBundleNames,
  dumpExtensions,
  dumpMissions,
  dumpProcesses,
  TOOL_OUTPUT,
} from './steps/tools/output.ts';
export { readStartArguments } from './steps/tools/start-arguments.ts';
export { splitWords } from './steps/words.ts';
