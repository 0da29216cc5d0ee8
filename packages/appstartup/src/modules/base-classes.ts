import { PlatformObject } from '@stagesim/kernel';
import type { PlatformModule } from '@stagesim/platform';

/** Its methods are optional, so it has none, and names no SDK type that would supply stand-ins for them. */
class StartupTask extends PlatformObject {}

class StartupConfigEntry extends PlatformObject {
  onConfig(): object {
    return {};
  }
}

export const baseClassModules: Record<string, PlatformModule> = {
  '@ohos.app.appstartup.StartupTask': () => ({ default: StartupTask }),
  '@ohos.app.appstartup.StartupConfigEntry': () => ({ default: StartupConfigEntry }),
};
