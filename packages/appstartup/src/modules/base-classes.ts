import { PlatformObject } from '@stagesim/kernel';
import type { PlatformModule } from '@stagesim/sdk';

/** No `PlatformObject`: its methods are optional, and an instance is the app's own when it crosses threads. */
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
