-- Deletes an event, unless it has changed since the caller judged that it may go.
--   KEYS  head, then the event's other keys
--   ARGV  instance, seq
-- Returns 1 if it was deleted.
local instance, seq = unpack(redis.call('HMGET', KEYS[1], 'instance', 'seq'))
if instance ~= ARGV[1] or seq ~= ARGV[2] then return 0 end
redis.call('UNLINK', unpack(KEYS))
return 1
