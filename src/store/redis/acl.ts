import { QUEUE_PREFIX } from '../keys';

/** The commands that Fullhouse and BullMQ run, in and out of scripts, by the least number of their arguments. */
const COMMANDS_BY_ARGUMENTS = [
  'exec multi time',
  'del exists get hgetall hlen incr llen persist pttl scard smembers strlen unlink xlen zcard zpopmin',
  'bzpopmin eval evalsha expire hdel hexists hget hmget hscan lpush mset pexpire rename rpoplpush sadd set srem sscan zrem zscore',
  'getrange hincrby hmset hset hsetnx lrange lrem ltrim setrange xrange xtrim zadd zrange zrangebyscore zremrangebyrank zremrangebyscore zrevrange zrevrangebyscore',
  'xadd',
];

/** Each command that must be allowed, with a number of arguments that it takes. */
export const NEEDED_COMMANDS = Object.fromEntries(
  COMMANDS_BY_ARGUMENTS.flatMap((names, count) => names.split(' ').map((name) => [name, count])),
);

/** Every key begins with one of these. */
export const KEY_PREFIXES = ['fullhouse:', `${QUEUE_PREFIX}:`];
