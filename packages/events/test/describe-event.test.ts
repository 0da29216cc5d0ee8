import { expect, test } from 'vitest';
import { describeEvent, escapeControls } from '../src/index.ts';

test('a style changes the names in the text, and not those in the clause', () => {
  const event = { type: 'lifecycle', time: 0, target: 'Entry', instance: 2, callback: 'onCreate' };
  const style = { emphasize: (name) => `*${name}*`, instanceName: (name, id) => `${name}#${id}` };

  expect(describeEvent(event).text).toBe('Entry.onCreate');
  expect(describeEvent(event, style)).toEqual({ text: 'Entry#2.*onCreate*', clause: 'Entry.onCreate ran' });
});

test.for(['weather', 'constructor'])('an event of the unknown type %s is shown by its fields', (type) => {
  expect(describeEvent({ type, time: 3, pid: 7, wind: [3], sky: 'clear' })).toEqual({
    text: `${type} wind=[3] sky=clear`,
  });
});

test('control characters are escaped, except tabs and line breaks', () => {
  expect(escapeControls('a\x1b[2J\u202e\r\tb\r\nc')).toBe('a\\u001b[2J\\u202e\\u000d\tb\nc');
});
