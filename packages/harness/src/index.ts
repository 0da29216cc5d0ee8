// What the command may import. Users get public.ts alone.
export { readText } from '@stagesim/project';
export * from './public.ts';
export { completeStep } from './steps/completion.ts';
export { checkSteps, holdsStep, readScript, SCRIPT_HEADER, type WrittenStep } from './steps/script.ts';
export { describeSteps } from './steps/table.ts';
