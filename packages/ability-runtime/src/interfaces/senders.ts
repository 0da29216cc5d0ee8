import type { ComponentManifest } from '@stagesim/project';
import type { InstalledApp } from '../bundles/installed-app.ts';
import type { IAppScheduler } from './schedulers.ts';

/** An ability, an extension or a process as the sender of a request. */
export interface AppCaller {
  readonly id: number;
  readonly name: string;
  readonly component: { readonly app: InstalledApp; readonly manifest?: ComponentManifest };
  readonly process: IAppScheduler | undefined;
  /** Whether it passes the rule that only a caller in the foreground may start an ability. */
  readonly countsAsForeground: boolean;
  /** It has ended, and the system has dropped its record. */
  readonly isGone: boolean;
  /** Runs `task` when the caller ends, alone or with its process. */
  onGone(task: () => void): void;
}

/** A part of the system that starts abilities for the user. It passes every permission check. */
export interface SystemCaller {
  readonly name: string;
  readonly bundleName: string;
  readonly abilityName: string;
  /** The process name of a native caller. */
  readonly nativeName?: string;
  readonly pid: number;
  readonly uid: number;
  readonly token: number;
}

/** Whoever sends a request: an app or the system. */
export type Sender = AppCaller | SystemCaller;

export function asAppCaller(sender: Sender): AppCaller | undefined {
  return 'component' in sender ? sender : undefined;
}

/**
 * A caller for a request that a process makes without an ability's context. It waits for no result, and the
 * target sees no ability name.
 */
export function processCaller(
  process: IAppScheduler,
  name: string,
  mayStartFromBackground = false,
): AppCaller {
  return {
    id: 0,
    name,
    component: { app: process.app },
    process,
    get countsAsForeground() {
      return mayStartFromBackground || process.isForeground;
    },
    get isGone() {
      return !process.alive;
    },
    onGone: (task) => void process.signals.once('exit', task),
  };
}

/** The desktop, which starts an app when the user taps its icon or its card. */
export const launcher: SystemCaller = {
  name: 'launcher',
  bundleName: 'com.ohos.sceneboard',
  abilityName: 'com.ohos.sceneboard.MainAbility',
  pid: 1200,
  uid: 20_020_001,
  token: 536_900_001,
};

function nativeCaller(name: string, pid: number, uid: number): SystemCaller {
  const token = 671_000_000 + pid;
  return { name, bundleName: '', abilityName: '', nativeName: `_${name}`, pid, uid, token };
}

/** The `aa` command. */
export const aaTool = nativeCaller('aa', 1300, 2000);

/** The service that starts abilities for another device. */
export const distributedScheduler = nativeCaller('distributedsched', 900, 5522);
