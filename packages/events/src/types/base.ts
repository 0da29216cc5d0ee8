/** Where an event happened. Events of the system or the user have no origin. */
export interface EventOrigin {
  /** The process name, by default the bundle name. */
  readonly process: string;
  /** The id of the process. */
  readonly pid: number;
  /** `main`, or the name of a pool thread. */
  readonly thread: string;
}

/** The fields that every event has. */
export interface EventBase extends Partial<EventOrigin> {
  /** Virtual milliseconds since the device was created. */
  readonly time: number;
  /** The name of the paired device that it happened on; absent for the first device. */
  readonly device?: string;
}
