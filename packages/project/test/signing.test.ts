import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeApp, writeFiles } from '#testing';
import { loadProject, readSigningProfile } from '../src/index.ts';
import { buildProfile, p7b } from './support.ts';

const profileOf = (files: object) => readSigningProfile(loadProject(writeApp({ files: { ...files } })));
const signedWith = (profile: string) =>
  buildProfile(['entry'], {
    products: [{ name: 'default', compatibleSdkVersion: 12, signingConfig: 'mine' }],
    signingConfigs: [{ name: 'mine', material: { profile } }],
  });

test('the profile in signature/ says what the app may do', () => {
  const profile = p7b({
    'bundle-info': {
      apl: 'system_core',
      'app-feature': 'hos_system_app',
      'app-identifier': '42',
      'data-group-ids': ['g'],
    },
    acls: { 'allowed-acls': ['', 'ohos.permission.RUNNING_STATE_OBSERVER'] },
    'app-privilege-capabilities': ['AllowAppUsePrivilegeExtension'],
  });
  expect(profileOf({ 'signature/app.p7b': profile })).toEqual({
    file: 'signature/app.p7b',
    isSystemApp: true,
    apl: 'system_core',
    appIdentifier: '42',
    allowedAcls: ['ohos.permission.RUNNING_STATE_OBSERVER'],
    privileges: ['AllowAppUsePrivilegeExtension'],
    dataGroupIds: ['g'],
  });
});

test("the product's signing config wins", () => {
  const ordinary = p7b({ 'bundle-info': { 'app-feature': 'hos_normal_app' } });
  const files = {
    ...signedWith('.\\keys\\debug.p7b'),
    'keys/debug.p7b': ordinary,
    'signature/app.p7b': ordinary,
  };
  expect(profileOf(files)).toMatchObject({ file: 'keys/debug.p7b', isSystemApp: false, apl: 'normal' });
});

test('a profile outside the project is not read', () => {
  const outside = join(writeFiles({ 'debug.p7b': p7b({ 'bundle-info': {} }) }), 'debug.p7b');
  expect(profileOf(signedWith(outside))).toBeUndefined();
});

test.each([['placeholder'], [p7b({ 'bundle-info': {} }).subarray(0, 35)]])(
  'a broken profile counts as none (%#)',
  (bytes) => {
    expect(profileOf({ 'signature/app.p7b': bytes })).toBeUndefined();
  },
);
