import type { SourceLocation } from '@stagesim/events';
import { lazyFor, type Realm } from '@stagesim/kernel';
import type { Platform, PlatformOptions, StandInUse } from './contract/platform.ts';
import { ApiLevels } from './metadata/api-levels.ts';
import { declaredGlobal, declaredMember, declaredType, isTypeOnly } from './metadata/declaration.ts';
import { ModuleLoader } from './modules/loader.ts';
import { LoopGuard } from './stand-ins/loop-guard.ts';
import type { StandInThread } from './stand-ins/thread.ts';
import { untypedStandIn } from './stand-ins/untyped.ts';
import { Usage } from './stand-ins/usage.ts';

/** The platform of one thread. It can be made while `realm` is still under construction. */
export function createPlatform<Host>(realm: Realm, options: PlatformOptions<Host>): Platform {
  return new ThreadPlatform(realm, options);
}

class ThreadPlatform<Host> implements Platform {
  readonly #thread: StandInThread;
  readonly #options: PlatformOptions<Host>;
  readonly #loader: ModuleLoader<Host>;
  readonly #warnedGlobals = new Set<string>();
  readonly #membersOf = lazyFor((_type: object) => new Map<string, unknown>());

  constructor(realm: Realm, options: PlatformOptions<Host>) {
    this.#thread = {
      realm,
      usage: new Usage(realm, options),
      levels: new ApiLevels(realm, options.deviceApiLevel),
      guard: new LoopGuard(realm),
      refusesSystemApis: options.refusesSystemApis ?? false,
    };
    this.#options = options;
    this.#loader = new ModuleLoader(this.#thread, options);
  }

  get usedStandIns(): readonly string[] {
    return this.standInUses.map(({ api }) => api);
  }

  get standInUses(): readonly StandInUse[] {
    return this.#thread.usage.uses;
  }

  importValue(specifier: string, name: string): unknown {
    return this.#loader.importValue(specifier, name);
  }

  exportNames(specifier: string): readonly string[] {
    return this.#loader.exportNames(specifier);
  }

  standIn(api: string): unknown {
    return untypedStandIn(this.#thread, { api });
  }

  reportUnsimulated(api: string): void {
    this.#thread.usage.record(api);
  }

  noteStandInUse(api: string, location: SourceLocation | undefined): void {
    this.#thread.usage.note(api, location);
  }

  checkAttribute(component: string, name: string): void {
    this.#thread.levels.checkAttribute(component, name);
  }

  onPrototype(api: string, prototype: object): void {
    this.#thread.levels.watchPrototype(api, prototype);
  }

  missingMember(api: string, name: string): unknown {
    const type = declaredType(api);
    const member = declaredMember(type, name);
    if (!type || !member) return undefined;
    this.#thread.levels.checkMember(api, name, member);
    return this.#loader.values.typed.member(name, member, { api: `${api}.${name}` }, this.#membersOf(type));
  }

  resolveGlobal(name: string): unknown {
    const { tables, host, hasUi } = this.#options;
    const { values } = this.#loader;
    const declaration = declaredGlobal(name);
    this.#thread.levels.check(name, declaration);
    for (const table of tables) {
      const given = table.resolveGlobal?.(host(), name);
      if (given !== undefined) return values.complete(this.#thread.realm.adopt(given), declaration, name);
    }
    if (!declaration || isTypeOnly(declaration)) return undefined;
    if (hasUi || !declaration.ui) return values.create(name, declaration, name);
    this.#warnOfUiGlobal(name);
    return undefined;
  }

  #warnOfUiGlobal(name: string): void {
    if (this.#warnedGlobals.has(name)) return;
    this.#warnedGlobals.add(name);
    this.#thread.realm.diagnose({
      severity: 'warning',
      code: 'UI_GLOBAL_ON_WORKER',
      message: `${name} belongs to ArkUI, which exists only on the main thread, so it is not defined here.`,
      remedy: `Use ${name} on the main thread, and pass what the task needs as an argument or a result.`,
    });
  }
}
