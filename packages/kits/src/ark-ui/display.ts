import type { AppProcess } from '@stagesim/ability-runtime';
import { PlatformObject } from '@stagesim/kernel';
import { BusinessError, enumOf, type PlatformModule } from '@stagesim/sdk';
import { asyncCalls, numberArg, stringArg, ZERO_ERROR } from '../system/support/calls.ts';
import { Listeners } from '../listeners/listeners.ts';
import { EMPTY_RECT, PANEL, pixelsPerVp, screenRect } from '../phone/screen.ts';

const MODULE = '@ohos.display';
const DISPLAY_ID = 0;
const REFRESH_RATE = 60;
/** Only `change` ever fires: the phone has one display, which does not fold. */
const KNOWN_EVENTS = [
  'change',
  'add',
  'remove',
  'foldStatusChange',
  'foldDisplayModeChange',
  'foldAngleChange',
];

/** As on a device, it is a snapshot: ask again after a change. */
class Display extends PlatformObject {
  static override readonly api = `${MODULE}.Display`;
  readonly #process: AppProcess;

  constructor(process: AppProcess) {
    super();
    const { configuration } = process.system;
    const { direction, screenDensity, fontSizeScale } = configuration;
    const { width, height } = screenRect(configuration);
    this.#process = process;
    Object.assign(this, {
      id: DISPLAY_ID,
      name: 'Built-in Screen',
      alive: true,
      state: enumOf(MODULE, 'DisplayState').STATE_ON,
      refreshRate: REFRESH_RATE,
      // Both count quarter turns from upright.
      rotation: direction,
      orientation: direction,
      width,
      height,
      availableWidth: width,
      availableHeight: height,
      densityDPI: screenDensity,
      densityPixels: pixelsPerVp(configuration),
      scaledDensity: pixelsPerVp(configuration) * fontSizeScale,
      xDPI: screenDensity,
      yDPI: screenDensity,
      colorSpaces: [],
      hdrFormats: [],
    });
  }

  getCutoutInfo(...args: unknown[]): unknown {
    const edges = { left: EMPTY_RECT, right: EMPTY_RECT, top: EMPTY_RECT, bottom: EMPTY_RECT };
    return this.#answer('getCutoutInfo', args, { boundingRects: [], waterfallDisplayAreaRects: edges });
  }

  getAvailableArea(): unknown {
    return this.#answer('getAvailableArea', [], screenRect(this.#process.system.configuration));
  }

  #answer(api: string, args: unknown[], value: object): unknown {
    return asyncCalls(this.#process.realm, ZERO_ERROR)(api, args, () => value);
  }
}

function announceChanges({ signals, configuration, realm }: AppProcess, listeners: Listeners): void {
  const describe = (): string => `${configuration.current.direction} ${configuration.current.screenDensity}`;
  let announced = describe();
  signals.on('configuration', () => {
    if (describe() === announced) return;
    announced = describe();
    realm.loop.post(() => listeners.notify('change', DISPLAY_ID));
  });
}

export const display: PlatformModule<AppProcess> = (process) => {
  const call = asyncCalls(process.realm, ZERO_ERROR);
  const listeners = new Listeners(process.realm);
  const current = (): Display => new Display(process);
  const foldDisplayMode = enumOf(MODULE, 'FoldDisplayMode').FOLD_DISPLAY_MODE_UNKNOWN;
  announceChanges(process, listeners);
  return {
    default: {
      getDefaultDisplaySync: current,
      getPrimaryDisplaySync: current,
      getDefaultDisplay: (...args: unknown[]) => call('getDefaultDisplay', args, current),
      getAllDisplays: (...args: unknown[]) => call('getAllDisplays', args, () => [current()]),
      getAllDisplay: (...args: unknown[]) => call('getAllDisplay', args, () => [current()]),
      getDisplayByIdSync: (id: unknown) => {
        if (numberArg(id) === DISPLAY_ID) return current();
        throw new BusinessError(1400003, 'This display manager service works abnormally.');
      },
      getAllDisplayPhysicalResolution: () =>
        call('getAllDisplayPhysicalResolution', [], () => [
          { foldDisplayMode, physicalWidth: PANEL.width, physicalHeight: PANEL.height },
        ]),
      isFoldable: () => false,
      isCaptured: () => false,
      getFoldStatus: () => enumOf(MODULE, 'FoldStatus').FOLD_STATUS_UNKNOWN,
      getFoldDisplayMode: () => foldDisplayMode,
      on: (type: unknown, callback: unknown) => {
        listeners.add(stringArg(type), callback);
        if (!KNOWN_EVENTS.includes(stringArg(type)))
          process.platform.reportUnsimulated(`${MODULE}.on('${type}')`);
      },
      off: (type: unknown, callback: unknown) => listeners.remove(stringArg(type), callback),
    },
  };
};
