-- Stores a snapshot, unless a later one is there or it sums up some other history.
--   KEYS  head, commits, snapshot
--   ARGV  the last change in it, that change's history token, the snapshot
local head, commits, snapshot = unpack(KEYS)
local seq, historyToken = ARGV[1], ARGV[2]

local commit = redis.call('XRANGE', commits, seq, '+', 'COUNT', 1)[1]
if not commit or commit[2][2] ~= historyToken then return 0 end
if tonumber(seq) < tonumber(redis.call('HGET', head, 'snapshotSeq') or 0) then return 0 end
redis.call('SET', snapshot, ARGV[3])
redis.call('HSET', head, 'snapshotSeq', seq)
return 1
