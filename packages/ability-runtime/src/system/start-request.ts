import type { BusinessError, Diagnostic, SourceLocation } from '@stagesim/kernel';
import type { Want } from '../want/want.ts';
import type { AbilityRecord } from './ability-record.ts';
import type { ResultRequest } from './callers.ts';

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

export const launcher: SystemCaller = {
  name: 'launcher',
  bundleName: 'com.ohos.sceneboard',
  abilityName: 'com.ohos.sceneboard.MainAbility',
  pid: 1200,
  uid: 20_020_001,
  token: 536_900_001,
};

export const aaTool: SystemCaller = {
  name: 'aa',
  bundleName: '',
  abilityName: '',
  nativeName: '_aa',
  pid: 1300,
  uid: 2000,
  token: 671_000_001,
};

export interface StartRequest {
  readonly want: Want;
  readonly caller: AbilityRecord | SystemCaller;
  readonly result?: ResultRequest;
  /** The app line that made the request. */
  readonly at?: SourceLocation;
}

/** What became of a request. For a `specified` ability it is known only after `onAcceptWant`. */
export interface Launch {
  ability?: AbilityRecord;
  /** Why an accepted request started nothing. */
  failure?: Diagnostic;
}

/** The system's no: the error that the app gets, and the explanation that the developer gets. */
export class StartRefusal extends Error {
  readonly error: BusinessError;
  readonly diagnostic: Diagnostic;

  constructor(error: BusinessError, cause: string, remedy: string) {
    super(cause);
    this.error = error;
    const message = `${cause} The start fails with ${error.code}.`;
    this.diagnostic = { severity: 'warning', code: 'START_REFUSED', message, remedy };
  }
}
