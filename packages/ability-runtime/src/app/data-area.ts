import { createHash } from 'node:crypto';

const EL1 = 0;
const EL2 = 1;
const EL5 = 4;

/** The encryption level that a context's data directories lie in. */
export class DataArea {
  #mode: number;

  constructor(mode: number = EL2) {
    this.#mode = mode;
  }

  static isMode(mode: unknown): mode is number {
    return typeof mode === 'number' && Number.isInteger(mode) && mode >= EL1 && mode <= EL5;
  }

  get mode(): number {
    return this.#mode;
  }

  /** Anything but an `AreaMode` is ignored. */
  set mode(mode: unknown) {
    if (DataArea.isMode(mode)) this.#mode = mode;
  }

  get root(): string {
    return `/data/storage/el${this.#mode + 1}`;
  }

  /** A device names the folder by a random UUID. This one is the same for every app of the group. */
  groupDirectory(groupId: string): string | undefined {
    if (this.#mode === EL1) return undefined;
    const digest = createHash('sha256').update(groupId).digest('hex');
    return `${this.root}/group/${digest.replace(/^(.{8})(.{4})(.{4})(.{4})(.{12}).*/, '$1-$2-$3-$4-$5')}`;
  }

  /** Distributed files exist only at the first two levels. */
  get distributedRoot(): string {
    return this.#mode === EL1 ? this.root : '/data/storage/el2';
  }
}

/** Where an app's base or database folder lies, as seen from outside its sandbox. */
export function outsideSandbox(path: string, accountId: number, bundleName: string): string {
  return path.replace(
    /^\/data\/storage\/(el\d)\/(base|database)/,
    `/data/app/$1/${accountId}/$2/${bundleName}`,
  );
}
