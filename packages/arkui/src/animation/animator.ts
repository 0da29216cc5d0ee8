import { type Cancel, isRecord, type ModuleExports, PlatformObject } from '@stagesim/kernel';
import { described, descriptive, parameterError } from '@stagesim/sdk';
import { FRAME_MS } from '../tree/animations.ts';
import type { UiRuntime } from '../tree/runtime.ts';
import type { UiWindow } from '../tree/window.ts';
import { numberOr, type Options } from '../values/options.ts';
import { type Easing, linear, parseEasing } from './easing.ts';

interface Timing {
  readonly duration: number;
  readonly delay: number;
  /** `Infinity` for an animation that never ends. */
  readonly iterations: number;
  readonly direction: string;
  readonly begin: number;
  readonly end: number;
  readonly easing: Easing;
}

const SIMPLE_DURATION_MS = 1000;

/** Gives `AnimatorOptions` unchanged, and turns a `SimpleAnimatorOptions` into that form. */
function flatten(given: unknown): Options {
  if (!isRecord(given)) throw parameterError();
  const simple = described(given);
  if (!simple) return given;
  const [begin, end] = simple.args;
  const set = Object.fromEntries(simple.calls.map(([name, [value]]) => [name, value]));
  return { duration: SIMPLE_DURATION_MS, begin, end, ...set };
}

function readTiming({ process }: UiRuntime, given: unknown): Timing {
  const { duration, delay, iterations, direction, begin, end, easing = 'ease' } = flatten(given);
  const known = parseEasing(easing);
  const rounds = numberOr(iterations, 1);
  if (!known) process.platform.reportUnsimulated('@ohos.animator.AnimatorOptions.easing of a spring');
  return {
    duration: Math.max(0, numberOr(duration, 0)),
    delay: numberOr(delay, 0),
    iterations: rounds < 0 ? Number.POSITIVE_INFINITY : rounds,
    direction: String(direction),
    begin: numberOr(begin, 0),
    end: numberOr(end, 1),
    easing: known ?? linear,
  };
}

/** What `Animator.create` gives. It has one frame for each 16 ms of virtual time. */
export class AnimatorResult extends PlatformObject {
  readonly #ui: UiRuntime;
  readonly #window: UiWindow | undefined;
  #timing: Timing;
  /** The milliseconds since the animation began, the delay included. `undefined` while it is idle. */
  #elapsed: number | undefined;
  #isReversed = false;
  #cancelFrame: Cancel | undefined;

  constructor(ui: UiRuntime, options: unknown) {
    super();
    this.#ui = ui;
    this.#window = ui.currentWindow;
    this.#timing = readTiming(ui, options);
  }

  reset(options: unknown): void {
    this.#timing = readTiming(this.#ui, options);
  }

  update(options: unknown): void {
    this.reset(options);
  }

  play(): void {
    if (this.#elapsed === undefined) this.#isReversed = false;
    this.#resume();
  }

  /** An animation that has begun changes direction at its current position. */
  reverse(): void {
    const { delay, duration } = this.#timing;
    this.#isReversed = this.#elapsed === undefined || !this.#isReversed;
    if (this.#elapsed !== undefined && this.#elapsed > delay) {
      this.#elapsed += duration - 2 * ((this.#elapsed - delay) % duration);
    }
    this.#resume();
  }

  pause(): void {
    this.#cancelFrame?.();
  }

  finish(): void {
    const { iterations } = this.#timing;
    if (!this.#stop()) return;
    this.#showFrame(Number.isFinite(iterations) ? Math.ceil(iterations) - 1 : 0, 1);
    this.#notify('onFinish');
  }

  cancel(): void {
    if (this.#stop()) this.#notify('onCancel');
  }

  /** Does nothing. A device also takes the rate only as a hint. */
  setExpectedFrameRateRange(): void {}

  #resume(): void {
    this.#elapsed ??= 0;
    this.pause();
    this.#cancelFrame = this.#ui.realm.loop.setTimer(FRAME_MS, () => this.#advance());
  }

  /** Returns whether the animation had begun. */
  #stop(): boolean {
    const hadBegun = this.#elapsed !== undefined;
    this.pause();
    this.#elapsed = undefined;
    return hadBegun;
  }

  #advance(): void {
    if (this.#window?.isDestroyed) return;
    const { delay, duration, iterations } = this.#timing;
    const before = (this.#elapsed ?? 0) - delay;
    const played = before + FRAME_MS;
    this.#elapsed = played + delay;
    this.#resume();
    if (played < 0) return;
    if (duration === 0 || played >= duration * iterations) {
      this.finish();
      return;
    }
    const round = Math.floor(played / duration);
    if (round > Math.max(0, Math.floor(before / duration))) this.#notify('onRepeat');
    this.#showFrame(round, (played % duration) / duration);
  }

  #showFrame(round: number, fraction: number): void {
    const { direction, begin, end, easing } = this.#timing;
    const turns = [
      this.#isReversed,
      direction.endsWith('reverse'),
      direction.startsWith('alternate') && round % 2 === 1,
    ];
    const runsBackwards = turns.filter(Boolean).length % 2 === 1;
    this.#notify('onFrame', begin + (end - begin) * easing(runsBackwards ? 1 - fraction : fraction));
  }

  /** Before API 12 the handlers' names were all in lower case. */
  #notify(name: string, ...args: unknown[]): void {
    const handler: unknown = Reflect.get(this, name) ?? Reflect.get(this, name.toLowerCase());
    (this.#window ?? this.#ui.realm).call(handler, undefined, ...args);
  }
}

/** `@ohos.animator` */
export function createAnimatorModule(ui: UiRuntime): ModuleExports {
  const create = (options: unknown): AnimatorResult => new AnimatorResult(ui, options);
  return {
    default: { create, createAnimator: create },
    SimpleAnimatorOptions: descriptive(ui.process, '@ohos.animator.SimpleAnimatorOptions'),
  };
}
