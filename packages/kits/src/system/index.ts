import type { AppProcess, RuntimeHooks } from '@stagesim/ability-runtime';
import type { PlatformModule } from '@stagesim/platform';
import { deviceInfo } from './device/device-info.ts';
import { display } from './device/display.ts';
import { processModule } from './device/process.ts';
import { legacySystemParameter, systemParameterEnhance } from './device/system-parameter.ts';
import { ResourceManager, resourceManager } from './resources/resource-manager.ts';
import { windowHooks, windowModule } from './window/index.ts';

export const systemModules: Record<string, PlatformModule<AppProcess>> = {
  '@ohos.deviceInfo': deviceInfo,
  '@ohos.display': display,
  '@ohos.process': processModule,
  '@ohos.resourceManager': resourceManager,
  '@ohos.systemParameterEnhance': systemParameterEnhance,
  '@ohos.systemparameter': legacySystemParameter,
  '@ohos.window': windowModule,
};

export const systemHooks: Partial<RuntimeHooks> = {
  ...windowHooks,
  createResourceManager: (process, module) => new ResourceManager(process, module),
};
