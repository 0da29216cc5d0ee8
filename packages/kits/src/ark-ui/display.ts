import type { AppProcess } from '@stagesim/ability-runtime';
import { PlatformObject } from '@stagesim/kernel';
import {
  type ApiStyle,
  BusinessError,
  bindApis,
  callApi,
  defineApis,
  enumOf,
  number,
  type PlatformModule,
  string,
} from '@stagesim/sdk';
import { Listeners } from '../listeners/listeners.ts';
import { EMPTY_RECT, PANEL, pixelsPerVp, screenRect } from '../phone/screen.ts';

const MODULE = '@ohos.display';
const DISPLAY_API: ApiStyle = { ordering: 'services', noError: 'zeroObject' };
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
    return this.#giveLater('getCutoutInfo', args, { boundingRects: [], waterfallDisplayAreaRects: edges });
  }

  getAvailableArea(): unknown {
    return this.#giveLater('getAvailableArea', [], screenRect(this.#process.system.configuration));
  }

  #giveLater(name: string, args: unknown[], value: object): unknown {
    return callApi(this.#process, `Display.${name}`, { ...DISPLAY_API, run: () => value }, args);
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
  const listeners = new Listeners(process.realm);
  const current = (): Display => new Display(process);
  const foldDisplayMode = enumOf(MODULE, 'FoldDisplayMode').FOLD_DISPLAY_MODE_UNKNOWN;
  announceChanges(process, listeners);
  const apis = defineApis(DISPLAY_API, {
    getDefaultDisplay: current,
    getAllDisplays: () => [current()],
    getAllDisplay: () => [current()],
    getAllDisplayPhysicalResolution: () => [
      { foldDisplayMode, physicalWidth: PANEL.width, physicalHeight: PANEL.height },
    ],
  });
  return {
    default: {
      ...bindApis(process, 'display', apis),
      getDefaultDisplaySync: current,
      getPrimaryDisplaySync: current,
      getDisplayByIdSync: (id: unknown) => {
        if (number(id) === DISPLAY_ID) return current();
        throw new BusinessError(1400003, 'This display manager service works abnormally.');
      },
      isFoldable: () => false,
      isCaptured: () => false,
      getFoldStatus: () => enumOf(MODULE, 'FoldStatus').FOLD_STATUS_UNKNOWN,
      getFoldDisplayMode: () => foldDisplayMode,
      on: (type: unknown, callback: unknown) => {
        listeners.add(string(type), callback);
        if (!KNOWN_EVENTS.includes(string(type)))
          process.platform.reportUnsimulated(`${MODULE}.on('${type}')`);
      },
      off: (type: unknown, callback: unknown) => listeners.remove(string(type), callback),
    },
  };
};
