-- Creates an event, whole or not at all. An imported history is staged beforehand under other names.
--   KEYS  head, definition, seats, commits; changes, requests and customers; the same three as staged
--   ARGV  definition, seats, the number of staged changes, the first history token, then the head's fields and values
-- Returns 'created', 'exists', or 'incomplete' where the staged history has lapsed.
local head, definition, seats, commits = unpack(KEYS)
local FINAL, STAGED = 5, 8
local seq, historyToken = ARGV[3], ARGV[4]

if redis.call('EXISTS', head) == 1 then
  local first = redis.call('XRANGE', commits, '-', '+', 'COUNT', 1)[1]
  local hasRunBefore = first and first[2][2] == historyToken
  return hasRunBefore and 'created' or 'exists'
end
if redis.call('XLEN', KEYS[STAGED]) ~= tonumber(seq) then return 'incomplete' end

redis.call('MSET', definition, ARGV[1], seats, ARGV[2])
for index = 0, 2 do
  if redis.call('EXISTS', KEYS[STAGED + index]) == 1 then
    redis.call('RENAME', KEYS[STAGED + index], KEYS[FINAL + index])
    redis.call('PERSIST', KEYS[FINAL + index])
  end
end
redis.call('UNLINK', commits)
redis.call('XADD', commits, seq .. '-1', 'token', historyToken)
redis.call('HSET', head, 'seq', seq, unpack(ARGV, 5))
return 'created'
