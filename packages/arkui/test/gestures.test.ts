import { expect, test } from 'vitest';
import { buttons, entry, open } from './support.ts';

test('scrolling to the end lets a list load more', async () => {
  const { device, screen } = await open(
    entry(
      '@State rows: number[] = [0];',
      `Text('title')
       List() { ForEach(this.rows, (row: number) => { ListItem() { Text('row ' + row) } }) }
         .onReachEnd(() => this.rows.push(this.rows.length)).onReachStart(() => { this.rows = [0]; })`,
    ),
  );
  await screen.scroll('row 0', 'end');
  await device.step('scroll List end');
  expect(screen.texts).toEqual(['title', 'row 0', 'row 1', 'row 2']);
  await screen.scroll('List', 'start');
  expect(screen.texts).toEqual(['title', 'row 0']);
  await expect(screen.scroll('title', 'end')).rejects.toThrow(/is not in a List.*"row 0"/s);
  await expect(screen.scroll('List', 'down')).rejects.toThrow("'start' or 'end'");
  await expect(device.step('scroll List down')).rejects.toThrow('Use start or end');
});

test('a long press goes to the innermost gesture or context menu, and is no click', async () => {
  const { device, screen, newLogs } = await open(
    entry(
      `@Builder menu() { Menu() { MenuItem({ content: 'Delete' }) } }`,
      `Text('plain')
       Row() { Text('row'); Text('menu').bindContextMenu(this.menu, ResponseType.LongPress) }
         .onClick(() => console.info('click'))
         .gesture(LongPressGesture().onAction(() => console.info('held')).onActionEnd(() => console.info('lifted')))`,
    ),
  );
  await expect(screen.longPress('plain')).rejects.toThrow('takes a long press');
  await screen.longPress('row');
  await device.step('long-press menu');
  expect(newLogs()).toEqual(['held', 'lifted']);
  expect(screen.texts).toContain('Delete');
});

test('a Refresh starts from a pull or from its state, once until it has ended', async () => {
  const { device, screen, newLogs } = await open(
    entry(
      '@State busy: boolean = true;',
      `Refresh({ refreshing: $$this.busy }) { Text(String(this.busy)) }.onRefreshing(() => console.info('load'))
       ${buttons({ end: 'this.busy = false' })}`,
    ),
  );
  await screen.pullToRefresh('Refresh');
  expect(newLogs()).toEqual(['load']);
  await screen.click('end');
  await device.step('pull-to-refresh false');
  expect([screen.texts, newLogs()]).toEqual([['true'], ['load']]);
});

test('handlers that a device would call by itself are reported', async () => {
  const { device } = await open(
    entry('', `Image('a.png').onComplete(() => {}); TextTimer().onTimer(() => {})`),
  );
  expect(device.unsimulated).toEqual(['Image.onComplete', 'TextTimer.onTimer']);
});
