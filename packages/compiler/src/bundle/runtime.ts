import { BROKEN_IMPORT, HOST, LOOP_CHECK, RUNTIME } from '../passes/generated-names.ts';
import { LOOP_COUNTERS } from './loops.ts';

/**
 * Runs in the app's realm, around esbuild's output. What esbuild leaves external arrives at
 * `require`, and gets a namespace whose exports are fetched when they are first read.
 */
export const PROLOGUE = `'use strict';
(function (__stagesim_host, __stagesim_monitor) {
const __stagesim_turns = new globalThis.Uint32Array(${LOOP_COUNTERS});
// One turn may take much memory, so a loop is checked often until it has proved to be light.
const ${LOOP_CHECK} = (loop) => {
  const turn = ++__stagesim_turns[loop];
  if ((turn & (turn < 256 ? 1 : 255)) === 0) __stagesim_monitor.checkLoop();
  return true;
};
const ${RUNTIME} = ((host) => {
  const { Error, Map, Object, Promise, Proxy, ReferenceError, Set, String, SyntaxError, WeakSet } = globalThis;
  const namespaces = new WeakSet();
  const openEnded = new WeakSet();
  const hostModules = new Map();
  const loaders = Object.create(null);
  let specifiers = {};

  const namespaceOf = (valueOf, names) => {
    const isExport = (key) => typeof key === 'string' && key !== 'then' && key !== '__esModule';
    const namespace = new Proxy(Object.create(null), {
      get: (_, key) => (isExport(key) ? valueOf(key) : key === '__esModule' || undefined),
      set: () => false,
      has: (_, key) => names().includes(key),
      ownKeys: () => [...new Set(names())],
      getOwnPropertyDescriptor: (_, key) =>
        names().includes(key) ? { get: () => valueOf(key), enumerable: true, configurable: true } : undefined,
    });
    namespaces.add(namespace);
    return namespace;
  };

  const hostModule = (specifier) => {
    if (!hostModules.has(specifier)) {
      const values = new Map();
      const valueOf = (name) => {
        if (!values.has(name)) values.set(name, host.importValue(specifier, name));
        return values.get(name);
      };
      let names;
      hostModules.set(specifier, namespaceOf(valueOf, () => (names ??= host.exportNames(specifier))));
    }
    return hostModules.get(specifier);
  };

  const notFound = (specifier) => new Error("Cannot find module '" + specifier + "'");

  const importComputed = (importer, specifier) => {
    const { packages, files } = specifiers;
    const known = packages[importer];
    const parts = specifier.split('/');
    const name = parts.splice(0, specifier.startsWith('@') ? 2 : 1).join('/');
    const isRelative = name === '.' || name === '..';
    const folder = isRelative ? importer + '/../' + name : Object.hasOwn(known, name) && known[name].dir;
    if (typeof folder !== 'string') {
      if (Object.hasOwn(known, name) || /^@\\w+\\.|\\.so$/.test(specifier)) return hostModule(specifier);
      throw notFound(specifier);
    }
    const path = [];
    for (const part of [...folder.split('/'), ...parts]) {
      if (part === '..' && path.length > 0 && path.at(-1) !== '..') path.pop();
      else if (part !== '.' && part !== '') path.push(part);
    }
    const stem = path.join('/').replace(/\\.(ets|ts|js)$/, '');
    const main = !isRelative && parts.length === 0 && known[name].main;
    const file = main || [stem, stem + '/Index', stem + '/index'].map((key) => files.get(key)).find(Boolean);
    if (!file) throw notFound(specifier);
    return loaders[file]();
  };

  return {
    loaders,
    define(file, evaluate) {
      let exports;
      loaders[file] = () => (exports ??= evaluate());
    },
    tracked(helper, file, wrapper) {
      const [[name, evaluate]] = Object.entries(wrapper);
      const { files } = __stagesim_monitor;
      wrapper[name] = (...args) => {
        files.push(file);
        try {
          return evaluate(...args);
        } finally {
          files.pop();
        }
      };
      return helper(wrapper);
    },
    defineSpecifiers(packages) {
      const stems = Object.keys(loaders).map((file) => [file.replace(/\\.\\w+$/, ''), file]);
      specifiers = { packages, files: new Map(stems) };
    },
    require(request) {
      const specifier = String(request);
      if (specifier.startsWith('${HOST}')) return hostModule(specifier.slice(${HOST.length}));
      if (specifier.startsWith('${BROKEN_IMPORT}')) throw new Error(specifier.slice(${BROKEN_IMPORT.length}));
      throw notFound(specifier);
    },
    importFrom: (importer) => (specifier) =>
      Promise.resolve().then(() => importComputed(importer, String(specifier))),
    lazy(specifier, evaluate) {
      let exports;
      const valueOf = (name) => {
        exports ??= evaluate();
        if (name === 'default' && !exports.__esModule) return exports;
        const value = exports[name];
        if (value !== undefined || name in exports) return value;
        throw new SyntaxError("The module '" + specifier + "' does not export '" + name + "'");
      };
      return namespaceOf(valueOf, () => Object.keys(evaluate()));
    },
    // Every operation on a proxy begins by looking up its trap.
    uninitialized: (name) =>
      new Proxy(function () {}, new Proxy({}, {
        get() { throw new ReferenceError(name + ' is not initialized'); },
      })),
    // Takes the place of esbuild's \`__esm\` for a module whose state the task pool watches.
    withState: (esm, file, values, globals) => (module) => {
      const [evaluate] = Object.values(module);
      for (const name of Object.values(globals)) {
        Object.defineProperty(globalThis, name, { writable: true, configurable: true });
      }
      return esm({
        [file]() {
          evaluate();
          if (typeof __stagesim_state === 'function') __stagesim_state(file, values(), globals);
        },
      });
    },
    // esbuild's helper would list and copy a namespace's exports at import.
    toEsm: (helper) => (module, isNodeMode) => (namespaces.has(module) ? module : helper(module, isNodeMode)),
    // After \`export *\` from a package whose names nobody knows, any name may be one of them.
    reExport: (helper) => (target, module) => {
      helper(target, module);
      const hasNoNames = () => Object.keys(module).every((name) => name === 'default');
      if (!(namespaces.has(module) ? hasNoNames() : openEnded.has(module))) return;
      openEnded.add(target);
      Object.setPrototypeOf(target, module);
    },
  };
})(__stagesim_host);
const require = ${RUNTIME}.require;`;

/** No module has run by this point, so all of them get the wrapped helpers. */
export const EPILOGUE = `var __toESM = ${RUNTIME}.toEsm(__toESM);
var __reExport = ${RUNTIME}.reExport(__reExport);
return ${RUNTIME}.loaders;
})`;
