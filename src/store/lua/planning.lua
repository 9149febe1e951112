-- Notes how the planning of one revision is going, and stores its plan. A plan is advice: no seat is touched.
--   KEYS  head, plan
--   ARGV  instance, revision, then one of
--           'planning', progress as JSON
--           'cause', why it failed
--           'plan', the plan, the last change that it has seen, its format
-- Returns 0, and stores nothing, where the event has been edited, replaced or closed since.
local head, plan = KEYS[1], KEYS[2]
local kind, value = ARGV[3], ARGV[4]

local instance, revision, seq, tally, profile, planRevision, planSeq =
  unpack(redis.call('HMGET', head, 'instance', 'revision', 'seq', 'tally', 'profile', 'planRevision', 'planSeq'))
if instance ~= ARGV[1] or revision ~= ARGV[2] then return 0 end

-- Lua's JSON refuses half of a surrogate pair, which a name may hold. Inside a text, these quotes would be escaped.
local closesMs = tonumber(string.match(profile, '"closesMs":(-?%d+)')) or math.huge
if string.find(tally, '"control":"closed"', 1, true) or redis.call('TIME')[1] * 1000 >= closesMs then
  redis.call('HDEL', head, 'planning')
  return 0
end

if kind ~= 'plan' then
  redis.call('HSET', head, kind, value)
elseif planRevision ~= revision or tonumber(ARGV[5]) >= tonumber(planSeq) then
  redis.call('SET', plan, value)
  -- After a failover, the plan may have seen changes that are lost.
  local seen = math.min(tonumber(ARGV[5]), tonumber(seq))
  redis.call('HSET', head, 'planRevision', revision, 'planSeq', seen, 'planFormat', ARGV[6])
  redis.call('HINCRBY', head, 'plans', 1)
end
if kind ~= 'planning' then redis.call('HDEL', head, 'planning') end
if kind ~= 'cause' then redis.call('HDEL', head, 'cause') end
return 1
