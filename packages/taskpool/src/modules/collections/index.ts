import { lazyFor, type Realm } from '@stagesim/kernel';
import { definitionsOf } from '../../values/definitions.ts';
import { createArrayClass, type SendableArrayClass } from './array.ts';
import { createMapClass, createSetClass, type SendableMapClass } from './keyed.ts';

const TYPED_ARRAYS = [
  'Int8Array',
  'Uint8Array',
  'Uint8ClampedArray',
  'Int16Array',
  'Uint16Array',
  'Int32Array',
  'Uint32Array',
  'Float32Array',
] as const;

type ViewClass = new (...args: unknown[]) => ArrayBufferView;

interface Collections extends Record<string, object> {
  Array: SendableArrayClass;
  Map: SendableMapClass;
}

function createTypedArrayClass(Base: ViewClass, bufferPrototype: object): object {
  return class extends Base {
    constructor(...args: unknown[]) {
      super(...args);
      // A buffer that the array made for itself is Sendable too.
      if (this.buffer !== args[0]) Object.setPrototypeOf(this.buffer, bufferPrototype);
    }
  };
}

/** The classes of `@arkts.collections`: Sendable subclasses of the realm's built-in ones. */
export const collectionsOf = lazyFor((realm: Realm): Collections => {
  const SendableBuffer = class extends realm.global.ArrayBuffer {};
  const classes: Collections = {
    Array: createArrayClass(realm),
    Map: createMapClass(realm),
    Set: createSetClass(realm),
    ArrayBuffer: SendableBuffer,
  };
  for (const name of TYPED_ARRAYS) {
    classes[name] = createTypedArrayClass(realm.global[name] as ViewClass, SendableBuffer.prototype);
  }
  for (const [name, Class] of Object.entries(classes)) {
    Object.defineProperty(Class, 'name', { value: name });
    definitionsOf(realm).add('sendable', Class, '@arkts.collections', name);
  }
  return classes;
});
