import type { SourceLocation, TestResultEvent } from '@stagesim/events';
import { reportError } from '@stagesim/kernel';
import type { Spec } from './framework.ts';

export type Verdict = Pick<TestResultEvent, 'status' | 'message' | 'file' | 'line' | 'column'>;

const FRAME = /\((.+):(\d+):(\d+)\)$/gm;
const FRAMEWORK_FILE = /(^|\/)oh_modules\/|(^|\/)hypium\//;

/** The innermost line that is not the framework's. */
export function placeIn(stack: string): Partial<SourceLocation> {
  const [, file, line, column] =
    [...stack.matchAll(FRAME)].find(([, path = '']) => !FRAMEWORK_FILE.test(path)) ?? [];
  return file ? { file, line: Number(line), column: Number(column) } : {};
}

export function failedWith(thrown: unknown, note?: string): Verdict {
  const { name, message, stack } = reportError(thrown);
  const isPlain = name === 'AssertException' || name === 'Error';
  const parts = [note, isPlain ? undefined : name, message];
  return { status: 'failed', message: parts.filter(Boolean).join(': '), ...placeIn(stack) };
}

/** Hypium's own verdict. A failed assertion comes first, since it is often the cause of a later timeout. */
export function verdictOf(spec: Spec): Verdict {
  const failed = spec.fail ?? spec.result?.failExpects?.[0];
  if (failed) return failedWith(failed, spec.expectMsg);
  if (!spec.error)
    return spec.isSkip ? { status: 'skipped', message: spec.skipReason ?? '' } : { status: 'passed' };
  const { name, message } = reportError(spec.error);
  return name === 'SkipError' ? { status: 'skipped', message } : failedWith(spec.error);
}
