-- Replaces the entry of a series or an exchange, if it still is what the caller last saw.
--   KEYS  the entry, and the sorted set of the entries that are under way
--   ARGV  the entry that was seen and the next one, each empty for none; then for how many ms the next one is leased, or
--         0 where it is an answer; and for how many ms an answer is kept
-- Returns the entry as it is afterwards.
local entry, underWay = unpack(KEYS)
local seen, next, leaseMs, keptMs = ARGV[1], ARGV[2], tonumber(ARGV[3]), ARGV[4]
local current = redis.call('GET', entry) or ''
if current ~= seen then return current end

if next == '' then redis.call('DEL', entry) else redis.call('SET', entry, next) end
if next ~= '' and leaseMs > 0 then
  local time = redis.call('TIME')
  redis.call('ZADD', underWay, time[1] * 1000 + math.floor(time[2] / 1000) + leaseMs, entry)
else
  redis.call('PEXPIRE', entry, keptMs)
  redis.call('ZREM', underWay, entry)
end
return next
