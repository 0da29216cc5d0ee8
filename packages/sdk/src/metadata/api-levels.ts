import { defineValue, type Realm } from '@stagesim/kernel';
import { type Declaration, declaredMember, declaredType } from './declaration.ts';

/** Matches the name of a lifecycle callback. The platform reads those itself, which is no use by the app. */
const CALLBACK = /^on[A-Z]/;

/** Warns where one thread uses an API that came after the device's level. With no level it does nothing. */
export class ApiLevels {
  readonly #realm: Realm;
  readonly #level: number | undefined;
  readonly #warned = new Set<string>();

  constructor(realm: Realm, level: number | undefined) {
    this.#realm = realm;
    this.#level = level;
  }

  check(api: string, declaration: Declaration | undefined): void {
    if (!this.#isTooNew(declaration) || this.#warned.has(api)) return;
    const location = this.#realm.callerLocation();
    if (!location) return;
    const since = declaration?.since;
    this.#warned.add(api);
    this.#realm.diagnose({
      severity: 'warning',
      code: 'API_TOO_NEW',
      message: `${api} came with API ${since}, and this device has API ${this.#level}. It works here, but on such a device it is undefined.`,
      remedy: `Use it only if deviceInfo.sdkApiVersion >= ${since}, or raise compatibleSdkVersion.`,
      ...location,
    });
  }

  checkMember(api: string, name: string, member: Declaration | undefined): void {
    if (this.#isTooNew(member) && !CALLBACK.test(name)) this.check(`${api}.${name}`, member);
  }

  checkAttribute(component: string, name: string): void {
    if (this.#level === undefined) return;
    this.check(`${component}.${name}`, declaredMember(declaredType(`${component}Attribute`), name));
  }

  /** Makes each read of `owner[name]` a use to check. */
  watch(owner: object, name: string, declaration: Declaration | undefined, api: string): void {
    if (!this.#isTooNew(declaration)) return;
    const property = Object.getOwnPropertyDescriptor(owner, name);
    if (!property?.configurable) return;
    const check = (): void => this.check(api, declaration);
    function get(this: object): unknown {
      check();
      return property?.get ? property.get.call(this) : property?.value;
    }
    function set(this: object, value: unknown): void {
      defineValue(this, name, value);
    }
    Object.defineProperty(owner, name, { get, set: property.set ?? set });
  }

  watchPrototype(api: string, prototype: object): void {
    if (this.#level === undefined) return;
    for (const name of Object.getOwnPropertyNames(prototype)) {
      if (CALLBACK.test(name)) continue;
      this.watch(prototype, name, declaredMember(declaredType(api), name), `${api}.${name}`);
    }
  }

  #isTooNew(declaration: Declaration | undefined): boolean {
    return this.#level !== undefined && (declaration?.since ?? 0) > this.#level;
  }
}
