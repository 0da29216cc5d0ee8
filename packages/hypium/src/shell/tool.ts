import type { Shell } from './shell.ts';

export interface ToolResult {
  readonly output: string;
  /** The default is 0. */
  readonly status?: number;
}

export interface ToolCall {
  readonly shell: Shell;
  readonly args: readonly string[];
  /** What the command before it in the pipe printed. */
  readonly input: string;
  /** Reports a form of the command that has no effect here, and gives an empty result. */
  unsimulated(what: string): ToolResult;
}

/** Runs on the system's thread. One that takes time returns a function, and calls what that is given. */
export type Tool = (call: ToolCall) => ToolResult | ((done: (result: ToolResult) => void) => void);

export function printed(...lines: string[]): ToolResult {
  return { output: lines.map((line) => `${line}\n`).join('') };
}

export function failed(...lines: string[]): ToolResult {
  return { ...printed(...lines), status: 1 };
}

export function valueAfter(args: readonly string[], ...flags: string[]): string | undefined {
  const index = args.findLastIndex((word) => flags.includes(word));
  return index < 0 ? undefined : args[index + 1];
}

export function linesOf(text: string): string[] {
  return text === '' ? [] : text.replace(/\n$/, '').split('\n');
}
