import type { AppProcess } from '../app/app-process.ts';
import type { Mission } from './mission.ts';

export const ExitReason = { NORMAL: 2, JS_ERROR: 4, APP_FREEZE: 5, RESOURCE_CONTROL: 7 } as const;

const ProcessState = { CREATE: 0, FOREGROUND: 1, BACKGROUND: 3 } as const;

// Follows CreateLastExitDetailInfo in ability_ability_runtime, js_data_struct_converter.cpp.
const NO_DETAIL = {
  pid: -1,
  processName: '',
  uid: -1,
  exitSubReason: -1,
  exitMsg: '',
  rss: 0,
  pss: 0,
  processState: ProcessState.CREATE as number,
  timestamp: 0,
};

export interface LastExit {
  readonly lastExitReason: number;
  readonly lastExitMessage: string;
  readonly lastExitDetailInfo: Readonly<typeof NO_DETAIL>;
}

const NO_EXIT: LastExit = {
  lastExitReason: ExitReason.NORMAL,
  lastExitMessage: '',
  lastExitDetailInfo: NO_DETAIL,
};

/** Each card of a multiton ability has a reason of its own. */
function keyOf(mission: Mission): object {
  return mission.component.manifest.launchType === 'multiton' ? mission : mission.component;
}

function detailOf(process: AppProcess, exitMsg: string): LastExit['lastExitDetailInfo'] {
  const { pid, name, app, system, isForeground } = process;
  return {
    ...NO_DETAIL,
    pid,
    processName: name,
    uid: app.uid,
    exitMsg,
    processState: isForeground ? ProcessState.FOREGROUND : ProcessState.BACKGROUND,
    timestamp: system.options.epoch + system.loop.now(),
  };
}

/** Why each ability last stopped running. */
export class ExitReasons {
  readonly #recorded = new WeakMap<object, LastExit>();

  record(mission: Mission, lastExitReason: number, lastExitMessage: string): void {
    const { process } = mission.instance;
    // Only a kill by the system repeats its message in the details.
    const exitMsg = lastExitReason === ExitReason.RESOURCE_CONTROL ? lastExitMessage : '';
    const lastExitDetailInfo = process ? detailOf(process, exitMsg) : NO_DETAIL;
    this.#recorded.set(keyOf(mission), { lastExitReason, lastExitMessage, lastExitDetailInfo });
  }

  /** Records for every ability that the process runs. */
  recordFor(process: AppProcess, reason: number, message: string): void {
    for (const { mission } of process.system.missions.recordsIn(process))
      this.record(mission, reason, message);
  }

  /** With none recorded it is NORMAL, even on the first launch ever. */
  peek(mission: Mission): LastExit {
    return this.#recorded.get(keyOf(mission)) ?? NO_EXIT;
  }

  /** Reading uses the reason up. */
  take(mission: Mission): LastExit {
    const lastExit = this.peek(mission);
    this.#recorded.delete(keyOf(mission));
    return lastExit;
  }
}
