import { PlatformObject } from '@stagesim/kernel';
import type { PlatformModule } from '@stagesim/sdk';

/** Not a `PlatformObject`: its methods are optional, and an instance must cross threads as an app's object. */
class StartupTask {}

class StartupConfigEntry extends PlatformObject {
  onConfig(): object {
    return {};
  }
}

export const baseClassModules: Record<string, PlatformModule> = {
  '@ohos.app.appstartup.StartupTask': () => ({ default: StartupTask }),
  '@ohos.app.appstartup.StartupConfigEntry': () => ({ default: StartupConfigEntry }),
};
