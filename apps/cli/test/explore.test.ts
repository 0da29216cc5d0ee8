import { expect, test } from 'vitest';
import { fixture, writeApp } from '#testing';
import { eventsIn, fieldOf, root, stagesim } from './command.ts';

test('prints the cause, the line, and a command that replays the finding', async () => {
  const args = ['fixtures/race-async-create', '--runs', '50', '--do', 'home'];
  const { status, stdout, stderr } = await stagesim(['explore', ...args], { cwd: root });
  expect({ status, stderr }).toEqual({ status: 1, stderr: '' });
  expect(stdout).toContain('ran before the answer to preferences.getPreferences came');
  expect(stdout).toContain("10 | this.user = settings.getSync('user', 'guest')");
  expect(stdout).toContain('1 finding. 50 schedules were tried, which is not all.');

  const command = /stagesim (run fixtures\/race-async-create --do home --seed \d+)$/m.exec(stdout)?.[1] ?? '';
  const replay = await stagesim([...command.split(' '), '--json'], { cwd: root });
  expect(replay.status).toBe(1);
  expect(fieldOf(replay.stdout, 'crash', 'line')).toEqual([10]);
});

test('--json gives a race event for each finding, then the count', async () => {
  const { status, stdout } = await stagesim(['explore', fixture('race-unwaited-task'), '--json']);
  expect(status).toBe(1);
  expect(eventsIn(stdout)).toMatchObject([
    { type: 'race', time: expect.any(Number), seed: expect.any(Number), kind: 'screen' },
    { type: 'explored', exhaustive: true },
  ]);
});

test('an app without races exits with 0', async () => {
  expect(await stagesim(['explore', writeApp()])).toMatchObject({
    status: 0,
    stdout: 'No findings. All 10 schedules were tried.\n',
  });
});

test('a step that always fails is a finding of seed 0', async () => {
  const { status, stdout } = await stagesim(['explore', writeApp(), '--do', 'click Save', '--json']);
  expect(status).toBe(1);
  expect(eventsIn(stdout)[0]).toMatchObject({ type: 'race', seed: 0, kind: 'failure', schedules: 10 });
});

test.each([[['no-such-project']], [['.', '--runs', '0']]])('refuses %j', async (args) => {
  expect(await stagesim(['explore', ...args])).toMatchObject({ status: 2, stdout: '' });
});
