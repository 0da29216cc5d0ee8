import type { AppProcess } from '@stagesim/ability-runtime';
import type { PlatformModule } from '@stagesim/sdk';
import { userTestOf } from '../delegator/user-test.ts';
import { describeFailure } from '../framework/case-result.ts';
import type { Framework } from '../framework/observer.ts';
import { HYPIUM } from '../framework/supplied.ts';

const EARLY_RELEASE = /^1\.0\.[0-6]$/;

function pinsEarlyRelease(process: AppProcess): boolean {
  const manifests = [userTestOf(process)?.module.package, process.app.project.package];
  const [pinned = ''] = manifests.flatMap((manifest) => manifest?.dependencies[HYPIUM]?.spec ?? []);
  return EARLY_RELEASE.test(pinned);
}

function reportLateFailure({ realm }: AppProcess, error: unknown): void {
  const { message, ...at } = describeFailure(error);
  realm.diagnose({
    severity: 'warning',
    code: 'LATE_ASSERTION',
    ...at,
    message: `An assertion failed after its case had ended: ${message}`,
    remedy: `Call done() after the last assertion. The ${HYPIUM} that this project pins fails no case for it; later ones do.`,
  });
}

/** What framework/assets/hypium/index.js, which runs as app code, needs from the test run. */
export const hypiumBridge: PlatformModule<AppProcess> = (process) => ({
  registerFramework: (framework: Framework) => userTestOf(process)?.useFramework(framework),
  pinsEarlyRelease: () => pinsEarlyRelease(process),
  reportLateFailure: (error: unknown) => reportLateFailure(process, error),
});
