import { expect, test } from 'vitest';
import { writeApp } from '#testing';
import { eventsIn, fieldOf, stagesim } from './command.ts';

test('piped steps are taken in turn, up to exit', async () => {
  const input = 'home\r\n\n# a comment\nhelp wait\nexit\nback\n';

  const { status, stdout } = await stagesim(['shell', writeApp(), '--json'], { input });

  expect(status).toBe(0);
  expect(fieldOf(stdout, 'step', 'step')).toEqual(['launch com.example.app', 'home', 'help wait']);
  expect(fieldOf(stdout, 'output', 'text')).toEqual([expect.stringContaining('wait <ms>')]);
});

test('a bad line is reported by its number, and the next is still taken', async () => {
  const { status, stdout } = await stagesim(['shell', writeApp(), '--json'], { input: 'hmoe\nhome' });

  expect(status).toBe(2);
  expect(eventsIn(stdout)).toContainEqual(expect.objectContaining({ code: 'BAD_STEP', line: 1 }));
  expect(fieldOf(stdout, 'lifecycle', 'callback')).toContain('onBackground');
});

test('piped steps are all taken, however long each takes', async () => {
  const input = 'home\nlaunch\n'.repeat(100);

  const { stdout } = await stagesim(['shell', writeApp(), '--json', '--no-launch'], { input });

  expect(fieldOf(stdout, 'step', 'step')).toHaveLength(200);
});
