-- Drops the plan of a closed event, unless the event has changed since the caller found it closed.
--   KEYS  head, plan
--   ARGV  the seal of its latest commit (see `sealOf`)
local head, plan = unpack(KEYS)
if redis.call('HGET', head, 'token') ~= ARGV[1] then return 0 end
redis.call('UNLINK', plan)
redis.call('HDEL', head, 'planRevision', 'planning')
return 1
