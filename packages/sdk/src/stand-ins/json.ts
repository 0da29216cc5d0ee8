import { lazyFor } from '@stagesim/kernel';
import { standInApi } from './marks.ts';
import type { StandInThread } from './thread.ts';

/** Makes `JSON.parse` of a stand-in give that stand-in. Its text is only a label, and parsing it would throw. */
export const letJsonParseStandIns = lazyFor(({ realm, usage }: StandInThread): void => {
  const { JSON: json, Reflect: reflect } = realm.global;
  json.parse = new Proxy(json.parse, {
    apply(parse, self, args) {
      const api = standInApi(args[0]);
      if (api === undefined) return reflect.apply(parse, self, args);
      usage.record(api);
      return args[0];
    },
  });
});
