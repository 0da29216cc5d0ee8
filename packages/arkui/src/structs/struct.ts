import { isFunction } from '@stagesim/kernel';

/** What the compiler notes about a struct. */
interface StructInfo {
  readonly name: string;
  readonly isV2: boolean;
  /** The names of its fields, in source order. A field with an initialiser has a method `__init_<name>`. */
  readonly fields: readonly string[];
  readonly localBuilders: readonly string[];
  /** The field of a @CustomDialog that is given its controller. */
  readonly dialogController?: string;
  /** The features that it declares and that are not simulated, so that a device would run more app code. */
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
