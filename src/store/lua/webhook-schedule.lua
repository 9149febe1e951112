#!lua flags=allow-oom
-- Changes when a webhook is next sent each event's changes. It runs with memory full too, so that retries still back off.
--   KEYS  the list of webhooks, the totals of all; this webhook's record, schedule and failures
--   ARGV  the webhook's id, the name of one of the steps below, and that step's arguments
-- Returns 0, and writes nothing, where the webhook has been deleted.
local webhooks, totals, record, schedule, failures = unpack(KEYS)
if redis.call('HEXISTS', webhooks, ARGV[1]) == 0 then return 0 end
local time = redis.call('TIME')
local nowMs = time[1] * 1000 + math.floor(time[2] / 1000)
local steps = {}

-- These events have new changes. One that is waiting for a retry goes on waiting.
function steps.add(...)
  for _, event in ipairs({ ... }) do redis.call('ZADD', schedule, 'NX', nowMs, event) end
end

-- The receiver took so many changes of the event, in so many deliveries.
function steps.delivered(event, changes, deliveries)
  redis.call('HDEL', failures, event)
  redis.call('HINCRBY', record, 'delivered', changes)
  redis.call('HSET', record, 'lastDeliveredMs', nowMs)
  redis.call('HINCRBY', totals, 'delivered', deliveries)
end

-- The event goes behind the others that are due.
function steps.requeue(event)
  redis.call('ZADD', schedule, nowMs, event)
end

-- The event has nothing left to send.
function steps.remove(event)
  redis.call('ZREM', schedule, event)
  redis.call('HDEL', failures, event)
end

-- An attempt failed. With no wait, it was the last.
function steps.failed(event, problem, waitMs)
  redis.call('HINCRBY', failures, event, 1)
  redis.call('HSET', record, 'lastFailure', cjson.encode({ atMs = nowMs, event = event, problem = problem }))
  redis.call('HINCRBY', totals, 'failed', 1)
  if waitMs then redis.call('ZADD', schedule, nowMs + waitMs, event) else redis.call('HSET', record, 'failing', 1) end
end

function steps.resume()
  local counts = redis.call('HGETALL', failures)
  for index = 1, #counts, 2 do redis.call('ZADD', schedule, nowMs, counts[index]) end
  redis.call('UNLINK', failures)
  redis.call('HDEL', record, 'failing')
end

steps[ARGV[2]](unpack(ARGV, 3))
return 1
