import type { AppProcess } from '@stagesim/ability-runtime';
import type { PlatformModule } from '@stagesim/sdk';
import { userTestOf } from '../delegator/user-test.ts';
import { HYPIUM } from '../supplied-framework.ts';
import type { Framework } from './framework.ts';
import { failedWith } from './verdict.ts';

const EARLY_RELEASE = /^1\.0\.[0-6]$/;

function pinsEarlyRelease(process: AppProcess): boolean {
  const manifests = [userTestOf(process)?.module.package, process.app.project.package];
  const [pinned = ''] = manifests.flatMap((manifest) => manifest?.dependencies[HYPIUM]?.spec ?? []);
  return EARLY_RELEASE.test(pinned);
}

function reportLateFailure({ realm }: AppProcess, error: unknown): void {
  const { message, file, line, column } = failedWith(error);
  realm.diagnose({
    severity: 'warning',
    code: 'LATE_ASSERTION',
    ...(file && { file, line, column }),
    message: `An assertion failed after its case had ended: ${message}`,
    remedy: `Call done() after the last assertion. The ${HYPIUM} that this project pins fails no case for it; later ones do.`,
  });
}

/** What our entry file for Hypium needs from the host. */
export const announcer: PlatformModule<AppProcess> = (process) => ({
  announce: (framework: Framework) => userTestOf(process)?.useFramework(framework),
  pinsEarlyRelease: () => pinsEarlyRelease(process),
  reportLateFailure: (error: unknown) => reportLateFailure(process, error),
});
