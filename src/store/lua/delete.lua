-- Deletes an event, unless it has changed since the caller judged that it may go.
--   KEYS  head, then the event's other keys
--   ARGV  the seal of its latest commit (see `sealOf`)
-- Returns 1 if it was deleted.
if redis.call('HGET', KEYS[1], 'token') ~= ARGV[1] then return 0 end
redis.call('UNLINK', unpack(KEYS))
return 1
