-- Deletes an event, unless it has changed since the caller judged that it may go.
--   KEYS  head, then the event's other keys
--   ARGV  the seal of its latest commit (see `sealOf`)
-- Returns 1 if it is gone, which it also is when this runs a second time.
local seal = redis.call('HGET', KEYS[1], 'token')
if seal and seal ~= ARGV[1] then return 0 end
redis.call('UNLINK', unpack(KEYS))
return 1
