import { PlatformObject } from '@stagesim/kernel';
import { enumOf, parameterError, parseHexColor } from '@stagesim/sdk';
import type { UiRuntime } from '../tree/runtime.ts';
import { optionsOf } from '../values/options.ts';

const CHANNEL_MAX = 255;
const [BLUE, GREEN, RED, ALPHA] = [0, 8, 16, 24];
const OPAQUE = 0xff000000;

const unitOf = (name: string): unknown => enumOf('@ohos.arkui.node', 'LengthUnit')[name];
const channel = (value: number): number => Math.max(0, Math.min(CHANNEL_MAX, Math.round(value)));

/** Asks the resource manager of the current window, or else of the application. */
function readResource(ui: UiRuntime, method: string, resource: unknown): number {
  const manager = (ui.currentWindow?.context ?? ui.process.applicationContext)?.resourceManager;
  return Number(ui.apply(optionsOf(manager)[method], manager, resource));
}

export function createLengthMetricsClass(ui: UiRuntime): unknown {
  return class LengthMetrics extends PlatformObject {
    static override readonly api = '@ohos.arkui.node.LengthMetrics';
    static readonly px = (value: number): object => new LengthMetrics(value, unitOf('PX'));
    static readonly vp = (value: number): object => new LengthMetrics(value, unitOf('VP'));
    static readonly fp = (value: number): object => new LengthMetrics(value, unitOf('FP'));
    static readonly lpx = (value: number): object => new LengthMetrics(value, unitOf('LPX'));
    static readonly percent = (value: number): object => new LengthMetrics(value, unitOf('PERCENT'));
    static readonly resource = (resource: unknown): object =>
      LengthMetrics.px(readResource(ui, 'getNumber', resource));

    constructor(value: unknown, unit: unknown = unitOf('VP')) {
      super();
      Object.assign(this, { value, unit });
    }
  };
}

/** A hex colour, `rgb(…)` or `rgba(…)`, as red, green, blue and an alpha up to 1. */
function parseChannels(text: string): number[] {
  if (text.startsWith('rgb')) return text.match(/[\d.]+/g)?.map(Number) ?? [];
  const argb = parseHexColor(text);
  if (argb !== undefined) return channelsOf(argb);
  throw parameterError('Parameter error. The format of the input color string is not RGB or RGBA.');
}

function channelsOf(argb: number): number[] {
  const at = (shift: number): number => (argb >>> shift) & CHANNEL_MAX;
  return [at(RED), at(GREEN), at(BLUE), at(ALPHA) / CHANNEL_MAX];
}

export function createColorMetricsClass(ui: UiRuntime): unknown {
  return class ColorMetrics extends PlatformObject {
    static override readonly api = '@ohos.arkui.node.ColorMetrics';
    readonly red: number;
    readonly green: number;
    readonly blue: number;
    readonly alpha: number;

    constructor([red = 0, green = 0, blue = 0, alpha = 1]: readonly number[]) {
      super();
      this.red = channel(red);
      this.green = channel(green);
      this.blue = channel(blue);
      this.alpha = channel(alpha * CHANNEL_MAX);
    }

    static rgba(...channels: number[]): object {
      return new ColorMetrics(channels);
    }

    /** A number with no alpha is opaque. */
    static numeric(value: number): object {
      return new ColorMetrics(channelsOf(value >>> ALPHA === 0 ? value | OPAQUE : value));
    }

    static resourceColor(color: unknown): object {
      if (typeof color === 'number') return ColorMetrics.numeric(color);
      if (typeof color === 'string') return new ColorMetrics(parseChannels(color));
      return new ColorMetrics(channelsOf(readResource(ui, 'getColorSync', color)));
    }

    get color(): string {
      return `rgba(${this.red}, ${this.green}, ${this.blue}, ${this.alpha / CHANNEL_MAX})`;
    }
  };
}
