import fc from 'fast-check';
import { parseAddress } from '../../src/store/redis/address';
import { FullhouseError } from '../../src/errors';

const at = (host: string, port: number) => ({ host, port });

test.each([
  ['redis://db', { endpoints: [at('db', 6379)], db: 0, hasTls: false }],
  [
    'rediss://ann:secret@[::1]:7000/3',
    { endpoints: [at('::1', 7000)], db: 3, hasTls: true, login: { username: 'ann' } },
  ],
  ['redis://db/?db=5&family=0', { db: 5 }],
  ['redis://db/5?db=5', { db: 5 }],
  ['redis://:50%@db', { login: { password: '50%' } }],
  ['redis://:50%25@db', { login: { password: '50%' } }],
  ['redis://:a@b:c@db', { endpoints: [at('db', 6379)], login: { password: 'a@b:c' } }],
  ['redis://db?password=a+b=', { login: { password: 'a+b=' } }],
  ['/run/redis.sock', { path: '/run/redis.sock', db: 0 }],
  ['unix:///run/redis.sock?db=2&password=x', { path: '/run/redis.sock', db: 2, login: { password: 'x' } }],
  [
    'redis+sentinel://:x@one,two:5000/seats/4?sentinelPassword=y',
    {
      endpoints: [at('one', 26379), at('two', 5000)],
      db: 4,
      login: { password: 'x' },
      sentinel: { primary: 'seats', login: { password: 'y' } },
    },
  ],
])('%s', (address, meaning) => {
  expect(parseAddress(address)).toMatchObject(meaning);
});

test.each([
  ['http://db', 'should be like'],
  ['redis://db:99999', 'should be like'],
  ['redis://one,,two', 'should be like'],
  ['redis://db/1/2', 'should be like'],
  ['redis://ann:12?secret@db', 'write / ? and # as'],
  ['redis://:se/cret@db', 'write / ? and # as'],
  ['redis://db/1?db=2', 'names two databases'],
  ['redis://db?db=five', 'by a whole number'],
  ['redis://db?tls=true', 'has an option that is none of'],
])('%s is refused', (address, problem) => {
  expect(() => parseAddress(address)).toThrow(problem);
});

test('any password comes through encoded, and unencoded it gives no stack trace and is not repeated', () => {
  const passwords = fc.string({ minLength: 1 }).map((text) => `hush${text}`);
  fc.assert(
    fc.property(passwords, (password) => {
      expect(parseAddress(`redis://:${encodeURIComponent(password)}@db`).login.password).toBe(password);
      let outcome;
      try {
        outcome = parseAddress(`redis://:${password}@db`).endpoints;
      } catch (error) {
        outcome = error;
      }
      if (outcome instanceof FullhouseError) expect(outcome.message).not.toContain('hush');
      else expect(outcome).toEqual([at('db', 6379)]);
    }),
    { seed: 1 },
  );
});
