import { expect, test } from 'vitest';
import { buttons, entry, logging, open } from './support.ts';

const CARD = `
  import { BuilderNode, ComponentContent, FrameNode, NodeContent, NodeController, UIContext } from '@kit.ArkUI';
  @Component struct Card { @Prop text: string; ${logging('Card', 'aboutToAppear aboutToDisappear')} build() { Text(this.text) } }
  @Builder function card(data: ESObject) { Card({ text: data.text }) }`;

test('a BuilderNode builds at once, and keeps its state while no container shows it', async () => {
  const { screen, newLogs } = await open(
    `${CARD}
     class Holder extends NodeController { node?: BuilderNode; makeNode() { return this.node?.getFrameNode() ?? null; } }
     ${entry(
       'holder = new Holder(); node = new BuilderNode(this.getUIContext());',
       `NodeContainer(this.holder)
        ${buttons({
          build: `this.node.build(wrapBuilder(card), { text: 'one' }); console.info('built')`,
          show: 'this.holder.node = this.node; this.holder.rebuild()',
          hide: 'this.holder.node = undefined; this.holder.rebuild()',
          update: `this.node.update({ text: 'two' })`,
          dispose: 'this.node.dispose()',
        })}`,
     )}`,
    {},
    { strict: true },
  );
  const seen = [];
  for (const id of ['build', 'show', 'hide', 'update', 'show', 'dispose']) {
    await screen.click(id);
    seen.push(screen.texts.join());
  }
  expect(seen).toEqual(['', 'one', '', '', 'two', '']);
  expect(newLogs()).toEqual(['Card.aboutToAppear', 'built', 'Card.aboutToDisappear']);
});

test('a ContentSlot shows the FrameNodes of its content in their order', async () => {
  const { screen } = await open(
    CARD +
      entry(
        `content = new NodeContent();
         aboutToAppear() {
           const [context] = UIContext.getAllUIContexts();
           const [a, b] = ['a', 'b'].map((text) => {
             const node = new BuilderNode(context);
             node.build(wrapBuilder(card), { text });
             return node.getFrameNode();
           });
           const root = new FrameNode(context);
           root.appendChild(a);
           root.insertChildAfter(b, null);
           this.content.addFrameNode(root);
         }`,
        'ContentSlot(this.content)',
      ),
  );
  expect(screen.texts).toEqual(['b', 'a']);
});

test('what an OverlayManager shows neither covers the page nor takes the back key', async () => {
  const manager = 'this.getUIContext().getOverlayManager()';
  const { device, screen, newLogs } = await open(
    CARD +
      entry(
        `tip = new ComponentContent(this.getUIContext(), wrapBuilder(card), { text: 'tip' });
         onBackPress() { console.info('back'); return true; }`,
        buttons({
          add: `${manager}.addComponentContent(this.tip)`,
          remove: `${manager}.removeComponentContent(this.tip)`,
        }),
      ),
  );
  await screen.click('add');
  await device.pressBack();
  expect([screen.texts, newLogs()]).toEqual([['tip'], ['Card.aboutToAppear', 'back']]);
  await screen.click('remove');
  expect(screen.texts).toEqual([]);
});

test('a missing component shows the content that it is given, and calls no handler', async () => {
  const { screen, newLogs } = await open(
    `import { Pager } from '@kit.AbsentKit';
     ${entry(
       `@Builder rows() { Text('rows') } @Builder failure() { Text('failure') } @Builder row(item: ESObject) { Text(item.name) }`,
       `Pager({ customList: () => { this.rows() }, errorView: this.failure, itemContent: this.row, onList: () => console.info('called') })`,
     )}`,
  );
  expect([screen.texts, newLogs()]).toEqual([['rows'], []]);
});

test('a sub-window that is shown before it has content gets onPageShow, and its timers act on it', async () => {
  const { device, screen, newLogs } = await open(entry('', ''), {
    abilities: {
      EntryAbility: `async onWindowStageCreate(stage) {
        await stage.loadContent('pages/Index');
        const sub = await stage.createSubWindow('tip');
        await sub.showWindow();
        setTimeout(() => sub.setUIContent('pages/Tip'), 10);
      }`,
    },
    pages: {
      Tip: `import { router } from '@kit.ArkUI';
        ${entry(
          `onPageShow() {
             console.info(this.getUIContext().getWindowName());
             setTimeout(() => console.info(router.getState().name), 10);
           }`,
          '',
        )}`,
    },
  });
  await device.advance(20);
  expect([screen.page, newLogs()]).toEqual(['pages/Index', ['tip', 'Tip']]);
});

test('a low-code page says why it is empty', async () => {
  const { device } = await open('@Entry @Component struct Index { build() {} }', {
    main: { 'supervisual/pages/Index.visual': '{}' },
  });
  expect(device.diagnostics).toMatchObject([
    { code: 'LOW_CODE_PAGE', file: 'entry/src/main/ets/pages/Index.ets' },
  ]);
});

test('a simulated function that is given a stand-in gives one, and refuses other wrong values', async () => {
  const { device, newLogs } = await open(
    `import { Utils } from '@kit.AbsentKit'; import { preferences } from '@kit.ArkData';
     ${entry(
       `aboutToAppear() {
          console.info(preferences.getPreferencesSync(Utils.context(), { name: 'a' }).hasSync('b'));
          console.info(preferences.getPreferencesSync(getContext(this), { name: Utils.name }).hasSync('b'));
          try { preferences.getPreferencesSync(1, { name: 'a' }); } catch (error) { console.info(error.code); }
        }`,
       '',
     )}`,
  );
  expect([newLogs(), device.unsimulated]).toEqual([['false', 'false', '401'], ['@kit.AbsentKit.Utils']]);
});
