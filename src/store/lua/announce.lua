-- Tells the other servers which events have changed. It is only a hint, so it costs no fsync and is not replicated.
--   KEYS  activity
--   ARGV  the ids of the events, with spaces between them
local MOST_ENTRIES, LIFE_MS = 200, 60000

redis.set_repl(redis.REPL_NONE)
redis.call('XADD', KEYS[1], 'MAXLEN', '~', MOST_ENTRIES, '*', 'events', ARGV[1])
redis.call('PEXPIRE', KEYS[1], LIFE_MS)
