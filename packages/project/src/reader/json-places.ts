/** Where a value is written. For a member of an object, that is where its key is. */
export interface Place {
  readonly line: number;
  readonly column: number;
  children?: Map<string, Place>;
}

export interface Outline {
  readonly root: Place;
  /** The first value that lies deeper than allowed. The outline ends there. */
  readonly tooDeep?: Place;
  /** Keys whose object already had them. The later value is the one that counts. */
  readonly repeatedKeys: readonly { readonly key: string; readonly place: Place }[];
}

interface Container {
  readonly children: Map<string, Place>;
  readonly isArray: boolean;
  /** In an object, the member whose key has been read and whose value comes next. */
  member?: Place | undefined;
}

const TOKEN =
  /\/\/.*|\/\*[\s\S]*?\*\/|"[^"\\]*(?:\\[\s\S][^"\\]*)*"|'[^'\\]*(?:\\[\s\S][^'\\]*)*'|[{}[\]]|[^\s{}[\],:/]+/g;

/** Finds the place of every value in text that is known to be valid JSON5. The JSON5 parser gives no places. */
export function outline(text: string, maxDepth: number, parseKey: (token: string) => string): Outline {
  const placeAt = placeCounter(text);
  const repeatedKeys: { key: string; place: Place }[] = [];
  const open: Container[] = [];
  let root: Place = { line: 1, column: 1 };

  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (token.startsWith('/')) continue;
    if (token === '}' || token === ']') {
      open.pop();
      continue;
    }
    const parent = open.at(-1);
    const place = parent?.member ?? placeAt(index);
    if (!parent) {
      root = place;
    } else if (parent.isArray) {
      parent.children.set(String(parent.children.size), place);
    } else if (parent.member) {
      parent.member = undefined;
    } else {
      const key = parseKey(token);
      if (parent.children.has(key)) repeatedKeys.push({ key, place });
      parent.children.set(key, place);
      parent.member = place;
    }
    if (token === '{' || token === '[') {
      if (open.length >= maxDepth) return { root, repeatedKeys, tooDeep: place };
      place.children = new Map();
      open.push({ children: place.children, isArray: token === '[' });
    }
  }
  return { root, repeatedKeys };
}

/** Returns a function that turns an offset into a place. Offsets must be asked for in rising order. */
function placeCounter(text: string): (offset: number) => Place {
  let line = 1;
  let lineStart = 0;
  let lineEnd = text.indexOf('\n');
  return (offset) => {
    while (lineEnd !== -1 && lineEnd < offset) {
      line += 1;
      lineStart = lineEnd + 1;
      lineEnd = text.indexOf('\n', lineStart);
    }
    return { line, column: offset - lineStart + 1 };
  };
}
