/**
 * Makes getters of a handle its own enumerable properties. `toEqual` and snapshots look at no others,
 * so without this any two handles of a class would be equal, whatever their state.
 */
export function showState<Handle extends object>(handle: Handle, getters: readonly (keyof Handle)[]): void {
  for (const name of getters) {
    const getter = Object.getOwnPropertyDescriptor(Object.getPrototypeOf(handle), name);
    Object.defineProperty(handle, name, { ...getter, enumerable: true });
  }
}

/** For a handle that has only methods: a snapshot and `JSON.stringify` show what `read` gives. */
export function withSnapshot<Handle extends object>(handle: Handle, read: () => unknown): Handle {
  return Object.defineProperty(handle, 'toJSON', { value: read });
}
