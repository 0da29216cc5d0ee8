export { completeStep } from './completion.ts';
export { describeSteps } from './language.ts';
export { runStep } from './run-step.ts';
export { checkSteps, holdsStep, readScript, SCRIPT_HEADER, type WrittenStep } from './script.ts';
export { splitWords } from './syntax/words.ts';
export { INSTALLED } from './tools/bm.ts';
export { createDeviceTools } from './tools/commands.ts';
export {
  type CommandCall,
  failed,
  printed,
  type Tool,
  type ToolCall,
  type ToolResult,
} from './tools/tool.ts';
