import type { ComponentManifest } from '@stagesim/project';
import type { InstalledApp } from '../bundles/installed-app.ts';
import type { IAppScheduler } from './schedulers.ts';

/** An ability, an extension or a process as the sender of a request. */
export interface AppCaller {
  readonly id: number;
  readonly name: string;
  readonly component: { readonly app: InstalledApp; readonly manifest?: ComponentManifest };
  readonly process: IAppScheduler | undefined;
  /** Whether the background rule lets it start an ability. */
  readonly countsAsForeground: boolean;
  /** The system no longer knows it. */
  readonly isGone: boolean;
  /** Runs `task` when it goes, with its process or alone. */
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

export type Sender = AppCaller | SystemCaller;

export function asAppCaller(sender: Sender): AppCaller | undefined {
  return 'component' in sender ? sender : undefined;
}

/** A process that asks with no ability's context. It waits for no result, and the target sees no ability name. */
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

export const aaTool = nativeCaller('aa', 1300, 2000);

/** The service that starts abilities for another device. */
export const distributedScheduler = nativeCaller('distributedsched', 900, 5522);
