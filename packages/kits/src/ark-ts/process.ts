import type { AppProcess } from '@stagesim/ability-runtime';
import { type ModuleExports, PlatformObject } from '@stagesim/kernel';
import { number } from '@stagesim/sdk';

const MS_PER_SECOND = 1000;
const UIDS_PER_USER = 200_000;
const FIRST_APP_ID = 10_000;
/** SIGINT, SIGQUIT, SIGABRT, SIGKILL and SIGTERM. */
const FATAL_SIGNALS = [2, 3, 6, 9, 15];
/** Signal 0 only asks whether the process exists. */
const NULL_SIGNAL = 0;

export function processModule(self: AppProcess): ModuleExports {
  const { app, pid, realm, system, platform } = self;
  const exit = (code: unknown): void => self.exit(`process.exit(${number(code)})`);
  const isAppUid = (uid: unknown): boolean => number(uid) % UIDS_PER_USER >= FIRST_APP_ID;

  const kill = (given: unknown, targetPid: unknown): boolean => {
    const signal = number(given);
    const target = system.processes.of(app).find((process) => process.pid === number(targetPid));
    if (!target) return false;
    if (FATAL_SIGNALS.includes(signal)) target.exit(`killed by signal ${signal}`);
    else if (signal !== NULL_SIGNAL) platform.reportUnsimulated(`@ohos.process.kill(${signal})`);
    return true;
  };

  class ProcessManager extends PlatformObject {
    static override readonly api = '@ohos.process.ProcessManager';
    readonly exit = exit;
    readonly kill = kill;
    readonly isAppUid = isAppUid;
  }

  return {
    pid,
    tid: pid,
    uid: app.uid,
    euid: app.uid,
    gid: app.uid,
    egid: app.uid,
    uptime: () => Math.floor(realm.loop.readClock() / MS_PER_SECOND),
    getStartRealtime: () => system.trace.events.find((event) => event.pid === pid)?.time,
    is64Bit: () => true,
    isIsolatedProcess: () => false,
    abort: () => self.exit('process.abort()'),
    exit,
    kill,
    isAppUid,
    ProcessManager,
  };
}
