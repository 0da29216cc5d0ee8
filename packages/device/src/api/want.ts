/** A Want as a sender writes it. */
export interface WantInit {
  readonly deviceId?: string;
  readonly bundleName?: string;
  readonly moduleName?: string;
  readonly abilityName?: string;
  readonly action?: string;
  readonly entities?: readonly string[];
  readonly uri?: string;
  readonly type?: string;
  readonly flags?: number;
  readonly parameters?: Readonly<Record<string, unknown>>;
}

/** A Want as an ability got it, with what the system added. */
export type Want = Required<WantInit>;
