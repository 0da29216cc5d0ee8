import type { PlatformModule } from '@stagesim/sdk';
import { buffer } from './buffer/buffer.ts';
import { ArrayList, Vector } from './containers/array-lists.ts';
import { LinkedList, List } from './containers/linked-lists.ts';
import { HashMap, LightWeightMap, PlainArray, TreeMap } from './containers/maps.ts';
import { Deque, Queue, Stack } from './containers/queues.ts';
import { HashSet, LightWeightSet, TreeSet } from './containers/sets.ts';
import { hiTraceMeter } from '../performance-analysis-kit/hi-trace-meter.ts';
import { json } from './json.ts';
import { systemDateTime, systemTime } from '../basic-services-kit/system-time.ts';
import { URI } from './uri/uri.ts';
import { url } from './url.ts';
import { util } from './util/util.ts';

export const languageModules: Record<string, PlatformModule> = {
  '@ohos.buffer': buffer,
  '@ohos.hiTraceMeter': hiTraceMeter,
  '@ohos.systemDateTime': systemDateTime,
  '@ohos.systemTime': systemTime,
  '@ohos.uri': () => ({ URI }),
  '@ohos.url': url,
  '@ohos.util': util,
  '@ohos.util.json': json,
  '@ohos.util.ArrayList': () => ({ default: ArrayList }),
  '@ohos.util.Deque': () => ({ default: Deque }),
  '@ohos.util.HashMap': () => ({ default: HashMap }),
  '@ohos.util.HashSet': () => ({ default: HashSet }),
  '@ohos.util.LightWeightMap': () => ({ default: LightWeightMap }),
  '@ohos.util.LightWeightSet': () => ({ default: LightWeightSet }),
  '@ohos.util.LinkedList': () => ({ default: LinkedList }),
  '@ohos.util.List': () => ({ default: List }),
  '@ohos.util.PlainArray': () => ({ default: PlainArray }),
  '@ohos.util.Queue': () => ({ default: Queue }),
  '@ohos.util.Stack': () => ({ default: Stack }),
  '@ohos.util.TreeMap': () => ({ default: TreeMap }),
  '@ohos.util.TreeSet': () => ({ default: TreeSet }),
  '@ohos.util.Vector': () => ({ default: Vector }),
};
