// The ArkTS parser is published inside dist/. As a dependency it would put its own, much older,
// `tsc` command in place of the user's, and bring 30 MB that are never read.
import { readFileSync, realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { filesUnder, root } from './files.mjs';

function copyOf(name, from, isNeeded) {
  const folder = realpathSync(dirname(createRequire(from).resolve(`${name}/package.json`)));
  const { version, license, main } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const kept = filesUnder(folder).filter(
    (file) => isNeeded(file) || /^(LICENSE|ThirdPartyNotice)/.test(file),
  );
  const files = [
    ['package.json', JSON.stringify({ name, version, license, main })],
    ...kept.map((file) => [file, readFileSync(join(folder, file))]),
  ];
  return { folder, files: files.map(([file, contents]) => [`node_modules/${name}/${file}`, contents]) };
}

export function parserFiles() {
  const parser = copyOf(
    'ohos-typescript',
    join(root, 'scripts/package.json'),
    (file) => file === 'lib/typescript.js',
  );
  const json5 = copyOf('json5', join(parser.folder, 'package.json'), (file) => /^lib\/\w+\.js$/.test(file));
  return [...parser.files, ...json5.files];
}
