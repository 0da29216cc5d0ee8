import { PlatformObject } from '@stagesim/kernel';
import { Callee } from '../rpc/callee.ts';

const RECOVERY_AGREE = 3;
const COLLABORATE_REJECT = 1;

// The base classes define exactly the methods that a device's do, so `super.onBackPressed()` throws here as it
// does there.

export class Ability extends PlatformObject {
  onConfigurationUpdated(): void {}
  onConfigurationUpdate(): void {}
  onMemoryLevel(): void {}
}

/** The class that an app's abilities extend. */
export class UIAbility extends Ability {
  readonly callee = new Callee();

  onCreate(): void {}
  onDestroy(): void {}
  onWindowStageCreate(): void {}
  onWindowStageRestore(): void {}
  onWindowStageDestroy(): void {}
  onForeground(): void {}
  onBackground(): void {}
  onNewWant(): void {}
  onContinue(): void {}
  onShare(): void {}
  onDump(): void {}

  onPrepareToTerminate(): boolean {
    return false;
  }

  onSaveState(): number {
    return RECOVERY_AGREE;
  }

  onCollaborate(): number {
    return COLLABORATE_REJECT;
  }
}

export class AbilityStage extends PlatformObject {
  onCreate(): void {}
  onDestroy(): void {}
  onAcceptWant(): void {}
  onNewProcessRequest(): void {}
  onConfigurationUpdated(): void {}
  onConfigurationUpdate(): void {}
  onMemoryLevel(): void {}
}
