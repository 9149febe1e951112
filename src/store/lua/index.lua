-- Indexes the bookings that ended in some changes which no commit wrote: those of format 1, or of an import.
--   KEYS  head, commits, ended, endedOrder
--   ARGV  the history token of a commit that covers the changes, the change before them, the last of them ('' if that
--         completes the index), then for each booking its position, id and JSON
-- Returns 0, and writes nothing, where the history is another or the changes before are not indexed.
local head, commits, ended, endedOrder = unpack(KEYS)
local historyToken, after, last = ARGV[1], tonumber(ARGV[2]), tonumber(ARGV[3])

local commit = redis.call('XRANGE', commits, string.match(historyToken, '^%d+'), '+', 'COUNT', 1)[1]
if not commit or commit[2][2] ~= historyToken then return 0 end
local indexedTo = tonumber(redis.call('HGET', head, 'indexedTo'))
if not indexedTo then return 1 end
if indexedTo < after then return 0 end

for at = 4, #ARGV, 3 do
  redis.call('HSET', ended, ARGV[at + 1], ARGV[at + 2])
  redis.call('ZADD', endedOrder, ARGV[at], ARGV[at + 1])
end
if last then redis.call('HSET', head, 'indexedTo', math.max(indexedTo, last)) else redis.call('HDEL', head, 'indexedTo') end
return 1
