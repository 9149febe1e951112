#!lua flags=allow-oom
-- Takes one event from any earlier format to format 3. It runs with memory full too, so that events can still be
-- deleted. Nothing here is random: where a failover undoes a step, the next try gives the same result.
--   KEYS  head, commits
-- Each step also changes what the earlier release checks before it commits. A server of that release is then
-- refused, reads the head again, and finds the newer format.
local head, commits = unpack(KEYS)

-- Format 1 checks the instance and the change number. Ended bookings are indexed at the next load.
local function toFormat2()
  local instance, seq = unpack(redis.call('HMGET', head, 'instance', 'seq'))
  local historyToken = seq .. '-' .. string.sub(instance, 1, 8)
  redis.call('XADD', commits, seq .. '-1', 'token', historyToken)
  redis.call('HSET', head, 'format', 2, 'instance', instance .. '-2', 'token', historyToken)
  if seq ~= '0' then redis.call('HSET', head, 'indexedTo', 0) end
end

-- Format 2 checks the head's field `token`, which now holds a seal (see `sealOf`). The stream of commits keeps its
-- history tokens, so a watcher can resume with the one that it stored before the upgrade.
local function toFormat3()
  redis.call('HSET', head, 'format', 3, 'token', '3:' .. redis.call('HGET', head, 'token'))
end

if redis.call('HGET', head, 'format') == '1' then toFormat2() end
if redis.call('HGET', head, 'format') == '2' then toFormat3() end
