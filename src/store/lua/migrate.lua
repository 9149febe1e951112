#!lua flags=allow-oom
-- Takes one event from format 1 to format 2. It runs with memory full too, so that events can still be deleted.
--   KEYS  head, commits
-- A server of format 1 commits wherever the instance and the change number are the ones that it knows. The new
-- instance makes it read the head again, and so find the format. Ended bookings are indexed at the next load.
-- Nothing here is random: where a failover undoes the step, the next one gives the same token.
local head, commits = unpack(KEYS)
local format, instance, seq = unpack(redis.call('HMGET', head, 'format', 'instance', 'seq'))
if format ~= '1' then return 0 end

local token = seq .. '-' .. string.sub(instance, 1, 8)
redis.call('XADD', commits, seq .. '-1', 'token', token)
redis.call('HSET', head, 'format', 2, 'instance', instance .. '-2', 'token', token)
if seq ~= '0' then redis.call('HSET', head, 'indexedTo', 0) end
return 1
