/** The value that a `Map` or `WeakMap` holds for `key`. If it holds none, `create` makes one, which is kept. */
export function getOrCreate<Key, Value>(
  map: Pick<Map<Key, Value>, 'has' | 'get'> & { set(key: Key, value: Value): unknown },
  key: Key,
  create: (key: Key) => NoInfer<Value>,
): Value {
  if (!map.has(key)) map.set(key, create(key));
  return map.get(key) as Value;
}

/** A value for each object, made on first use. It goes when its object goes. */
export function lazyFor<Owner extends object, State>(
  create: (owner: Owner) => State,
): (owner: Owner) => State {
  const states = new WeakMap<Owner, State>();
  return (owner) => getOrCreate(states, owner, create);
}
