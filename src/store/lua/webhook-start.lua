-- Sets a new webhook's cursor at an event's latest change, if the event exists.
--   KEYS  head, webhookCursors
--   ARGV  the webhook's id
local seq = redis.call('HGET', KEYS[1], 'seq')
if seq then redis.call('HSET', KEYS[2], ARGV[1], seq) end
