import { describe, expect, test } from 'vitest';
import { buttons, entry, logging, loggingAsNamed, open } from './support.ts';

const LIFE = 'aboutToAppear onDidBuild aboutToDisappear';
const ROW = `@Component struct Item {
  name = ''; @State clicks: number = 0;
  ${loggingAsNamed('aboutToAppear aboutToDisappear')}
  build() { Text(this.name + this.clicks).onClick(() => this.clicks++) }
}`;

test('a parent is built before its children appear, and disappears before them', async () => {
  const { device, screen, newLogs } = await open(
    `@Component struct Leaf { ${logging('leaf', LIFE)} build() { Text().onAppear(() => console.info('onAppear')) } }
     @Component struct Branch { ${logging('branch', LIFE)} build() { Leaf() } }
     ${entry(
       `@State shown: boolean = true; ${logging('page', `${LIFE} onPageShow onPageHide`)}`,
       `if (this.shown) { Branch() } ${buttons({ hide: 'this.shown = false' })}`,
     )}`,
    { api: 11 },
  );
  expect(newLogs()).toEqual([
    ...['page.aboutToAppear', 'page.onDidBuild', 'branch.aboutToAppear', 'branch.onDidBuild'],
    ...['leaf.aboutToAppear', 'leaf.onDidBuild', 'page.onPageShow', 'onAppear'],
  ]);
  await screen.click('hide');
  expect(newLogs()).toEqual(['branch.aboutToDisappear', 'leaf.aboutToDisappear']);
  await device.pressBack();
  expect(newLogs()).toEqual(['page.onPageHide', 'page.aboutToDisappear']);
});

test('only what read the state renders again, once, in a later task', async () => {
  const { screen, newLogs } = await open(
    entry(
      `@State a: number = 0; @State b: number = 0;
       show(name: string, value: number) { console.info(name + value); return ''; }`,
      `Text(this.show('a', this.a)); Text(this.show('b', this.b))
       ${buttons({ go: `this.a++; this.a++; Promise.resolve().then(() => console.info('microtask'))` })}`,
    ),
  );
  newLogs();
  await screen.click('go');
  expect(newLogs()).toEqual(['microtask', 'a2']);
});

test('what an if guards does not render with the value that removes it', async () => {
  const { device, screen } = await open(
    `@Component struct Name { @Prop user: Object; build() { if (this.user) { Text(this.user.name) } } }
     ${entry(
       `@State user: Object = { name: 'Ann' };`,
       `if (this.user) { Text(this.user.name) } else { Text('nobody') }
        Name({ user: this.user }); ${buttons({ out: 'this.user = null' })}`,
     )}`,
  );
  await screen.click('out');
  expect([screen.texts, device.crashes]).toEqual([['nobody'], []]);
});

describe('ForEach', () => {
  const list = (generator: string, key: string) =>
    open(
      `${ROW} ${entry(
        `@State names: string[] = ['a', 'b'];`,
        `ForEach(this.names, ${generator} => { Item({ name }) }${key})
         ${buttons({ reverse: 'this.names.reverse()', swap: `this.names.splice(0, 1, 'c')`, twin: `this.names.push('a')` })}`,
      )}`,
    );

  test('a row keeps its state while its key stays', async () => {
    const { screen, newLogs } = await list('(name)', ', (name) => name');
    await screen.click('a0');
    newLogs();
    await screen.click('reverse');
    expect([screen.texts, newLogs()]).toEqual([['b0', 'a1'], []]);
    await screen.click('swap');
    expect([screen.texts, newLogs().sort()]).toEqual([
      ['c0', 'a1'],
      ['b.aboutToDisappear', 'c.aboutToAppear'],
    ]);
  });

  test.each([
    ['(name)', ''],
    ['(name, index)', ', (name) => name'],
  ])('with %s and the key function "%s" the index is part of the key', async (generator, key) => {
    const { screen } = await list(generator, key);
    await screen.click('a0');
    await screen.click('reverse');
    expect(screen.texts).toEqual(['b0', 'a0']);
  });

  test('a repeated key is shown once, and reported', async () => {
    const { device, screen } = await list('(name)', ', (name) => name');
    await screen.click('twin');
    expect(screen.texts).toEqual(['a0', 'b0']);
    expect(device.diagnostics).toMatchObject([{ code: 'DUPLICATE_KEY', line: 9 }]);
  });
});

describe('LazyForEach', () => {
  const SOURCE = `class Source {
    names = ['a', 'b']; listener;
    totalCount() { return this.names.length; }
    getData(index: number) { return this.names[index]; }
    registerDataChangeListener(listener) { this.listener = listener; }
    unregisterDataChangeListener() {}
  }`;

  test('follows what its source reports, and nothing else', async () => {
    const { screen } = await open(
      `${ROW} ${SOURCE} ${entry(
        'data = new Source();',
        `List() { LazyForEach(this.data, (name) => { Item({ name }) }, (name) => name) }
         ${buttons({
           add: `this.data.names.unshift('c'); this.data.listener.onDataAdd(0)`,
           quiet: `this.data.names[0] = 'd'`,
           change: 'this.data.listener.onDataChange(0)',
           remove: 'this.data.names.pop(); this.data.listener.onDataDelete(2)',
         })}`,
      )}`,
    );
    const after = async (id: string) => screen.click(id).then(() => screen.texts.join());
    await screen.click('a0');
    expect([await after('add'), await after('quiet'), await after('change'), await after('remove')]).toEqual([
      'c0,a1,b0',
      'c0,a1,b0',
      'd0,a1,b0',
      'd0,a1',
    ]);
  });

  test('builds a movable range of the rows of an endless source', async () => {
    const { screen } = await open(
      `${SOURCE} class Endless extends Source { totalCount() { return 1e9; } getData(index) { return index; } }
       ${entry(
         'scroller = new Scroller();',
         `List({ scroller: this.scroller }) { LazyForEach(new Endless(), (n) => { Text('row ' + n) }) }
          ${buttons({ jump: 'this.scroller.scrollToIndex(5000)' })}`,
       )}`,
    );
    expect([screen.texts.length, screen.find('LaterRows')?.value]).toEqual([100, 1e9 - 100]);
    await screen.click('LaterRows');
    expect(screen.texts).toContain('row 100');
    await screen.click('jump');
    expect(screen.texts).toContain('row 5000');
    expect(screen.texts).toHaveLength(100);
  });
});

test('Repeat keeps a row and gives it its new index, and picks templates', async () => {
  const { screen } = await open(
    entry(
      `@Local names: string[] = ['a', 'b', '-'];`,
      `Repeat<string>(this.names)
         .each((row) => { Text(row.index + row.item) })
         .templateId((name) => (name === '-' ? 'line' : ''))
         .template('line', () => { Text('line') })
         .key((name) => name)
       ${buttons({ reverse: 'this.names.reverse()' })}`,
      '@ComponentV2',
    ),
  );
  await screen.click('reverse');
  expect(screen.texts).toEqual(['line', '1b', '2a']);
});

test('a render loop is stopped, at the line that keeps it going', async () => {
  const { device } = await open(
    `@Component struct Restless { @Link n: number;
       aboutToAppear() { this.n++; } build() {} }
     ${entry('@State n: number = 0;', 'ForEach([this.n], () => { Restless({ n: $n }) })')}`,
  );
  expect(device.diagnostics).toMatchObject([{ code: 'RENDER_LOOP', severity: 'error', line: 2 }]);
});

test('a struct that builds itself without end crashes the app, not the host', async () => {
  const source = `@Component struct Again { build() { Column() { Again() } } } ${entry('', 'Again()')}`;
  await expect(open(source)).rejects.toThrow(/Again builds itself without end/);
});

test('an animation changes state at once and finishes on the virtual clock', async () => {
  const { device, screen, newLogs } = await open(
    entry(
      '@State x: number = 0;',
      `Text('x' + this.x)
       ${buttons({
         go: `animateTo({ duration: 300, delay: 100, onFinish: () => console.info('done') }, () => { this.x = px2vp(9); });
              this.getUIContext().animateTo({ iterations: -1, onFinish: () => console.info('never') }, () => {})`,
       })}`,
    ),
  );
  await screen.click('go');
  await device.advance(399);
  expect([screen.texts, newLogs()]).toEqual([['x3'], []]);
  await device.advance(5000);
  expect(newLogs()).toEqual(['done']);
});
