import type { SourceLocation, TestResultEvent } from '@stagesim/events';
import { reportError } from '@stagesim/kernel';
import type { Spec } from './observer.ts';

/** Why and where a case failed. */
export type FailureCause = Pick<TestResultEvent, 'message' | 'file' | 'line' | 'column'>;

export type CaseResult = Pick<TestResultEvent, 'status'> & FailureCause;

const FRAME = /\((.+):(\d+):(\d+)\)$/gm;
const FRAMEWORK_FILE = /(^|\/)oh_modules\/|(^|\/)hypium\//;

/** The innermost line of a stack that is not in Hypium or another package. */
export function locationIn(stack: string): Partial<SourceLocation> {
  const [, file, line, column] =
    [...stack.matchAll(FRAME)].find(([, path = '']) => !FRAMEWORK_FILE.test(path)) ?? [];
  return file ? { file, line: Number(line), column: Number(column) } : {};
}

/** `note` is the text given to `expect(…).message(…)`. */
export function describeFailure(thrown: unknown, note?: string): FailureCause {
  const { name, message, stack } = reportError(thrown);
  const isPlain = name === 'AssertException' || name === 'Error';
  const parts = [note, isPlain ? undefined : name, message];
  return { message: parts.filter(Boolean).join(': '), ...locationIn(stack) };
}

/**
 * Reads the result that Hypium recorded. A failed assertion comes first, since it is often the cause of
 * a later timeout.
 */
export function resultOf(spec: Spec): CaseResult {
  const failed = spec.fail ?? spec.result?.failExpects?.[0];
  if (failed) return { status: 'failed', ...describeFailure(failed, spec.expectMsg) };
  if (!spec.error)
    return spec.isSkip ? { status: 'skipped', message: spec.skipReason ?? '' } : { status: 'passed' };
  const { name, message } = reportError(spec.error);
  if (name === 'SkipError') return { status: 'skipped', message };
  return { status: 'failed', ...describeFailure(spec.error) };
}
