import type { Realm } from '@stagesim/kernel';

const STATE_MANAGEMENT = '@ohos.arkui.StateManagement';

/** These act on a window's content, and only the main thread has one. */
const WINDOW_MODULES = [
  '@ohos.animator',
  '@ohos.arkui.UIContext',
  '@ohos.arkui.node',
  '@ohos.font',
  '@ohos.prompt',
  '@ohos.promptAction',
  '@ohos.router',
  '@system.prompt',
  '@system.router',
];

interface UiApi {
  readonly name: string;
  readonly module: string;
}

/** Knows which of the main thread's objects are parts of ArkUI, and warns when a pool thread calls one. */
export class UiModules {
  readonly #realm: Realm;
  readonly #apis = new WeakMap<object, UiApi>();

  constructor(realm: Realm) {
    this.#realm = realm;
  }

  noteImport(value: unknown, module: string, name: string): void {
    if (module !== STATE_MANAGEMENT && !WINDOW_MODULES.includes(module)) return;
    if (Object(value) === value)
      this.#apis.set(value as object, { module, name: name === 'default' ? module : name });
  }

  noteMember(owner: object, member: unknown): void {
    const api = this.#apis.get(owner);
    if (api && Object(member) === member && !this.#apis.has(member as object))
      this.#apis.set(member as object, api);
  }

  nameOf(target: object): string | undefined {
    return this.#apis.get(target)?.name;
  }

  /** A device loads no state management on a thread, so that fails. What the other modules do there is unspecified. */
  checkCall(target: object): void {
    const api = this.#apis.get(target);
    if (!api) return;
    const isRefused = api.module === STATE_MANAGEMENT;
    const cause = `${api.name} needs the main thread`;
    this.#realm.diagnose({
      severity: 'warning',
      code: 'UI_MODULE_ON_WORKER',
      message: `${cause}, since ArkUI exists only there. ${isRefused ? 'The call fails, as on a device.' : 'Here the call is passed to the main thread, which a device does not do.'}`,
      remedy: `Use ${api.name} on the main thread, and pass what it needs as a result or a message.`,
    });
    if (isRefused) throw new this.#realm.intrinsics.Error(cause);
  }
}
