import { expect, test } from 'vitest';
import { resultOf } from '../app-code.ts';

const imports = `import { cryptoFramework } from '@kit.CryptoArchitectureKit';
  const hex = ({ data }) => Array.from(data, (byte) => byte.toString(16).padStart(2, '0')).join('');`;

test('a digest of "abc" is the one that RFC 1321 gives', async () => {
  const body = `const md = cryptoFramework.createMd('MD5');
    md.updateSync({ data: new Uint8Array([97]) });
    await md.update({ data: new Uint8Array([98, 99]) });
    return [hex(await md.digest()), md.getMdLength(), codeOf(() => cryptoFramework.createMd('MD9'))];`;
  expect(await resultOf(body, { imports })).toEqual(['900150983cd24fb0d6963f7d28e17f72', 16, 401]);
});

test('random bytes differ from call to call, but not from run to run', async () => {
  const body = `const random = cryptoFramework.createRandom();
    return [hex(random.generateRandomSync(8)), hex(await random.generateRandom(8))];`;
  const [first, second] = await resultOf(body, { imports });
  expect(first).toMatch(/^[\da-f]{16}$/);
  expect(second).not.toBe(first);
  expect(await resultOf(body, { imports })).toEqual([first, second]);
});
