import { expect, it } from 'vitest';
import { SETTINGS } from '../../src/infra/settings.js';

const errorsFor = (REDIS_URL: string) => SETTINGS.safeParse({ REDIS_URL }).error?.issues.map(({ message }) => message);

it.each(['50%off', 'a#b', '123#b', 'a@b#c', 'a/b', '123/b', 'a?b', '123?b'])(
  'asks for the password %s to be percent-encoded, and then takes it',
  (password) => {
    expect(errorsFor(`redis://user:${password}@127.0.0.1:6379`)).toEqual([expect.stringContaining('percent-encode')]);
    expect(errorsFor(`redis://user:${encodeURIComponent(password)}@127.0.0.1:6379`)).toBeUndefined();
  },
);

it.each(['redis://:a@b@127.0.0.1', 'rediss://[::1]:6380/2', 'redis://127.0.0.1?family=6&password=a@b'])(
  'takes %s',
  (url) => expect(errorsFor(url)).toBeUndefined(),
);

it('refuses a database that is named by a word', () =>
  expect(errorsFor('redis://127.0.0.1:6379/shiftbot')).toEqual([expect.stringContaining('by a number')]));
