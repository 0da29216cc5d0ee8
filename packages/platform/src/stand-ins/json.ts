import { attached } from '@stagesim/kernel';
import { isStandIn } from './marks.ts';
import type { StandInThread } from './thread.ts';

/** Makes `JSON.parse` of a stand-in give that stand-in. Its text is only a label, and parsing it would throw. */
export const letJsonParseStandIns = attached(({ realm }: StandInThread): void => {
  const { JSON: json, Reflect: reflect } = realm.global;
  json.parse = new Proxy(json.parse, {
    apply: (parse, self, args) => (isStandIn(args[0]) ? args[0] : reflect.apply(parse, self, args)),
  });
});
