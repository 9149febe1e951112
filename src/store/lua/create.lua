-- Creates an event, whole or not at all. An imported history is staged beforehand under other names.
--   KEYS  head, definition, seats, requests, changes, staged requests, staged changes
--   ARGV  definition, seats, the number of staged changes, then the head's fields and values
-- Returns 'created', 'exists', or 'incomplete' where the staged history has lapsed.
local head, definition, seats, requests, changes, stagedRequests, stagedChanges = unpack(KEYS)

if redis.call('EXISTS', head) == 1 then return 'exists' end
if redis.call('XLEN', stagedChanges) ~= tonumber(ARGV[3]) then return 'incomplete' end

redis.call('MSET', definition, ARGV[1], seats, ARGV[2])
for staged, final in pairs({ [stagedRequests] = requests, [stagedChanges] = changes }) do
  if redis.call('EXISTS', staged) == 1 then
    redis.call('RENAME', staged, final)
    redis.call('PERSIST', final)
  end
end
redis.call('HSET', head, unpack(ARGV, 4))
return 'created'
