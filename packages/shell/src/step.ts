import type { Device, Simulation } from '@stagesim/device';

export interface StepContext {
  readonly device: Device;
  readonly simulation: Simulation;
}

/** One command of the step language. */
export interface StepDefinition {
  /** The words that name it, such as `home` or `aa start`. */
  readonly name: string;
  /** Its arguments as help shows them, such as `<id or text>`. */
  readonly usage: string;
  readonly summary: string;
  /**
   * Checks the arguments, so that a whole script can be checked before any of it runs, and throws a
   * `usage` error at bad ones. The function it returns takes the step and may give text to print.
   */
  prepare(args: readonly string[]): (context: StepContext) => Promise<string | undefined>;
}

/** A step that prints nothing. */
export function silent(
  action: (context: StepContext) => Promise<unknown>,
): ReturnType<StepDefinition['prepare']> {
  return async (context) => {
    await action(context);
    return undefined;
  };
}
