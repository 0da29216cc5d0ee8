import fc from 'fast-check';
import { expect, test } from 'vitest';
import { writeApp } from '#testing';
import { newDevice } from './support.ts';

/** Source text in which `~` is a place for trivia, and the texts that it must show. */
interface Piece {
  source: string;
  texts: string[];
}

const PRELUDE = `
import { at } from './At';
@Styles function boxed()~{~.width(~1~)~.height(2)~}
@Extend(Text) function fancy(size: number)~{~.fontSize(size)~.boxed()~}
@Builder~function byValue(text: string)~{~Text(text)~}
@Builder function byReference($$: Object)~{~Text(~$$.text~)~}
@Component~struct Frame~{ @BuilderParam content: () => void; build()~{~Row()~{~this.content()~}~}~}
@Component struct Linked~{~@Link~on: boolean;~@Prop text: string~=~'';~build() { Text(this.text) }~}
`;

const MEMBERS = `@State~on: boolean~=~true;~@State form: Object = { word: '' };~@Builder own(text: string)~{~Text(text)~}`;

/** Each shows the number of the line that `at()` stands on. */
const LEAVES = [
  'Text(~at()~)',
  'Text(at(),~)~.fancy(~3~)~.boxed();',
  'Text(at())~.stateStyles({~normal:~{~.width(1)~.height(2)~}~})',
  `Button(~at()~,~{ stateEffect: true }~)~.bindSheet(~$$this.form.shown~,~this.own(~'never'~)~)`,
  'Text(at())~.width($r(~"app.float.a"~,~1~))~.visibility(~this.form[~"v"~]!!~)',
  'byValue(~at()~)',
  'this~.own(at());',
  'byReference(~{~text:~at()~,~}~,~)',
  'Linked(~{~on:~$on~,~text: at()~}~)~.width(1)',
  'Linked({ on: this.on, text: at() },~new LocalStorage()~)',
];

const join = (pieces: Piece[]): Piece => ({
  source: pieces.map(({ source }) => source).join('\n~'),
  texts: pieces.flatMap(({ texts }) => texts),
});

let marks = 0;
const leaf = fc.constantFrom(...LEAVES).map((source): Piece => {
  const mark = `M${marks++}.`;
  return { source: source.replace('at()', `at('${mark}')`), texts: [mark] };
});

const { block } = fc.letrec<{ block: Piece; statement: Piece }>((tie) => {
  const around = (before: string, after: string, times = 1) =>
    tie('block').map(({ source, texts }) => ({
      source: `${before}~${source}~${after}`,
      texts: Array.from({ length: times }, () => texts).flat(),
    }));
  return {
    block: fc.array(tie('statement'), { maxLength: 3 }).map(join),
    statement: fc.oneof(
      { maxDepth: 4 },
      leaf,
      around('Column()~{', '}'),
      around('Row(~{ space: 1 }~)~{', '}~.width(1)~.boxed()'),
      around('Frame()~{', '}'),
      around('if~(this.on)~{', '}~else~Text("no")'),
      around('if (!this.on) {}~else~if (this.on)~{', '}'),
      around('if (!this.on)~{', '}', 0),
      around('ForEach(~[1, 2]~,~(item: number) =>~{', '}~,~(item: number) => String(item)~)', 2),
      around('ForEach([1], (item: number) =>~Stack()~{', '}~)'),
      around('Repeat<number>(~[1]~)~.each((row) =>~{', '}~)'),
    ),
  };
});

const trivia = fc.constantFrom('', ' ', '\n', '\r\n', ' /* ) } */ ', ' // { "\n', '\t/*\n*/');

test('any mix of UI syntax, comments and line breaks shows its texts, each from its own line', async () => {
  const samples = fc.sample(fc.tuple(block, fc.infiniteStream(trivia)), { seed: 20, numRuns: 80 });
  const sources = samples.map(([{ source }, fillers], index) =>
    `${PRELUDE}@Component export struct Sample${index}~{~${MEMBERS}~build()~{~Column() {~${source}~}~}~}`.replaceAll(
      '~',
      () => fillers.next().value || ' ',
    ),
  );
  const names = sources.map((_, index) => `Sample${index}`);
  const imports = names.map((name) => `import { ${name} } from '../${name}';`).join('\n');
  const calls = names.map((name) => `${name}()`).join('\n');
  const device = await newDevice();
  const app = await device.install(
    writeApp({
      pages: { Index: `${imports}\n@Entry @Component struct Index { build() { Column() {\n${calls}\n} } }` },
      main: {
        ...Object.fromEntries(sources.map((source, index) => [`ets/${names[index]}.ets`, source])),
        'ets/At.ets': String.raw`export const at = (mark) => mark + /:(\d+):/.exec(new Error().stack.split('\n')[1])[1];`,
      },
    }),
  );
  await app.launch();

  const expected = samples.flatMap(([{ texts }], index) => {
    const lines = sources[index]?.split('\n') ?? [];
    return texts.map((mark) => `${mark}${lines.findIndex((line) => line.includes(`'${mark}'`)) + 1}`);
  });
  expect([device.diagnostics, device.crashes]).toEqual([[], []]);
  expect(expected.length).toBeGreaterThan(100);
  expect(device.screen.texts).toEqual(expected);
});
