import { isFunction } from '@stagesim/kernel';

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

export function isStruct(value: unknown): value is Struct {
  return isFunction(value) && Object.hasOwn(value, '__struct');
}
