/**
 * State that belongs to an object of another package (a device, an app, a process) without that
 * package knowing of it. It is made on first use and goes when its owner goes.
 */
export function attached<Owner extends object, State>(
  create: (owner: Owner) => State,
): (owner: Owner) => State {
  const states = new WeakMap<Owner, State>();
  return (owner) => {
    if (!states.has(owner)) states.set(owner, create(owner));
    return states.get(owner) as State;
  };
}
