/** A Want as a sender writes it. */
export interface WantInit {
  /** The `deviceId` of the paired device to start it on. The default is this device. */
  readonly deviceId?: string;
  /** The app to start. */
  readonly bundleName?: string;
  /** The module of the ability, for an app in which two modules use the name. */
  readonly moduleName?: string;
  /** The ability to start. Without it the Want is implicit, and is matched against `skills`. */
  readonly abilityName?: string;
  /** What to do, such as `ohos.want.action.viewData`. */
  readonly action?: string;
  /** Categories that the skill must list, such as `entity.system.browsable`. */
  readonly entities?: readonly string[];
  /** The link or file to open. */
  readonly uri?: string;
  /** The MIME type of the data. */
  readonly type?: string;
  /** Bits of `wantConstant.Flags`. */
  readonly flags?: number;
  /** Data for the receiver. */
  readonly parameters?: Readonly<Record<string, unknown>>;
}

/** A Want as an ability got it, with what the system added. */
export type Want = Required<WantInit>;
