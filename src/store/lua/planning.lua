-- Notes how the planning of one revision is going, and stores its plan. A plan is advice: no seat is touched.
--   KEYS  head, plan
--   ARGV  instance, revision, then one of
--           'planning', progress as JSON
--           'cause', why it failed
--           'plan', the plan, the last change that it has seen
-- Returns 0, and writes nothing, where the event has been edited or replaced since.
local head, plan = KEYS[1], KEYS[2]
local kind, value = ARGV[3], ARGV[4]

local instance, revision, planRevision, planSeq =
  unpack(redis.call('HMGET', head, 'instance', 'revision', 'planRevision', 'planSeq'))
if instance ~= ARGV[1] or revision ~= ARGV[2] then return 0 end

if kind ~= 'plan' then
  redis.call('HSET', head, kind, value)
elseif planRevision ~= revision or tonumber(ARGV[5]) >= tonumber(planSeq) then
  redis.call('SET', plan, value)
  redis.call('HSET', head, 'planRevision', revision, 'planSeq', ARGV[5])
  redis.call('HINCRBY', head, 'plans', 1)
end
if kind ~= 'planning' then redis.call('HDEL', head, 'planning') end
if kind ~= 'cause' then redis.call('HDEL', head, 'cause') end
return 1
