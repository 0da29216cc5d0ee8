import type { RealmContext } from '../context/context.ts';

/** Takes away what V8 offers and a device's engine does not, or what would run app code on the host's schedule. */
export function restrictEngine({ global, intrinsics, forward }: RealmContext): void {
  const refuse = (message: string) =>
    forward(() => {
      throw new intrinsics.TypeError(message);
    });
  // Follows BuiltinsGlobal::NotSupportEval and BuiltinsFunction::FunctionConstructor in arkcompiler_ets_runtime.
  global.eval = refuse('not support eval()');
  const { prototype } = global.Function;
  const Refusing = refuse('Not support eval. Forbidden using new Function()/Function().');
  Object.defineProperties(Refusing, { name: { value: 'Function' }, prototype: { value: prototype } });
  prototype.constructor = Refusing;
  global.Function = Refusing as unknown as FunctionConstructor;

  // Node would call back whenever it collects garbage. The standard allows an engine never to do so.
  const registry = global.FinalizationRegistry.prototype;
  const registered = new WeakSet<object>();
  registry.register = forward((_self, [, , token]) => void (token && registered.add(token)));
  registry.unregister = forward((_self, [token]) => registered.delete(token as object)) as () => boolean;
  // Both would read the host's clock.
  Reflect.deleteProperty(global.Atomics, 'waitAsync');
  Reflect.deleteProperty(global, 'Temporal');
}
