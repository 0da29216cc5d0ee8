import { isFunction, PlatformObject } from '@stagesim/kernel';
import type { ProjectPath } from '@stagesim/project';
import { destinationInfo, navigationInfo } from '../navigation/queries.ts';
import type { UiRuntime } from '../runtime.ts';
import { storeOf } from '../storage/storages.ts';
import { type Creation, Fields, fieldsOf } from './fields.ts';
import { optionsOf } from './options.ts';

/** What the compiler notes about a struct. */
export interface StructInfo {
  readonly name: string;
  readonly isV2: boolean;
  /** In source order. One that has an initialiser has a method `__init_<name>`. */
  readonly fields: readonly string[];
  readonly localBuilders: readonly string[];
  /** The field of a @CustomDialog that is given its controller. */
  readonly dialogController?: string;
  /** What it declares that would make a device run other app code than we do. */
  readonly unsimulated: readonly string[];
}

export interface Struct {
  new (): object;
  readonly __struct: StructInfo;
  readonly prototype: object;
}

/** The arguments of a decorator, read anew for each instance. */
export type DecoratorArguments = () => unknown[];

/** A field's decorators by name. */
export type FieldDecorators = Map<string, DecoratorArguments | undefined>;

/** An @Entry struct, with the options of its decorator. */
export interface Entry {
  readonly struct: Struct;
  readonly file: ProjectPath;
  options(): Readonly<Record<string, unknown>>;
}

export function isStruct(value: unknown): value is Struct {
  return isFunction(value) && Object.hasOwn(value, '__struct');
}

/** The structs that a process has evaluated. */
export class Structs {
  /** The class that every struct extends. */
  readonly base: unknown;
  readonly entries = new Map<ProjectPath, Entry>();
  #creation: Creation | undefined;

  constructor(ui: UiRuntime) {
    this.base = createBase(ui, () => {
      const creation = this.#creation;
      this.#creation = undefined;
      return creation;
    });
  }

  create(struct: Struct, creation: Creation): Fields {
    this.#creation = creation;
    return fieldsOf(new struct()) as Fields;
  }

  addEntry(file: ProjectPath, struct: Struct, args: DecoratorArguments | undefined): void {
    const options = (): Readonly<Record<string, unknown>> => {
      const given = args?.()[0];
      return storeOf(given) ? { storage: given } : optionsOf(given);
    };
    this.entries.set(file, { struct, file, options });
  }

  /** Only pages whose file has been imported are known by name, as on a device. */
  get routeNames(): Map<string, Entry> {
    const named = [...this.entries.values()].filter((entry) => typeof entry.options().routeName === 'string');
    return new Map(named.map((entry) => [String(entry.options().routeName), entry]));
  }
}

function createBase(ui: UiRuntime, takeCreation: () => Creation | undefined): unknown {
  return class CustomComponent extends PlatformObject {
    readonly #fields: Fields;

    /** An app may also make a struct with `new`. That one has no parent, and is never built. */
    constructor() {
      super();
      this.#fields = new Fields(ui, this, new.target as unknown as Struct, takeCreation() ?? { props: {} });
      this.#fields.initialise();
    }

    getUIContext(): unknown {
      return (this.#fields.node?.window ?? ui.currentWindow)?.getUIContext();
    }

    /** What a device gives outside a dialog. */
    getDialogController(): undefined {
      ui.process.platform.reportUnsimulated('CustomComponent.getDialogController');
    }

    getUniqueId(): number {
      return this.#fields.id;
    }

    queryNavDestinationInfo(): unknown {
      return destinationInfo(this.#fields.node);
    }

    queryNavigationInfo(): unknown {
      return navigationInfo(this.#fields.node);
    }

    queryRouterPageInfo(): unknown {
      const { node } = this.#fields;
      return node?.window.router.infoAbout(node);
    }
  };
}
