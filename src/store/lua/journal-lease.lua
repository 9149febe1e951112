-- Renews the lease of one entry that is under way or, if none is named, takes over some whose leases have run out.
--   KEYS  the sorted set of the entries that are under way
--   ARGV  for how many ms, the most to take over, and perhaps an entry's key
-- Returns the keys of the entries.
local time = redis.call('TIME')
local nowMs = time[1] * 1000 + math.floor(time[2] / 1000)
local entries = ARGV[3] and { ARGV[3] } or redis.call('ZRANGE', KEYS[1], '-inf', nowMs, 'BYSCORE', 'LIMIT', 0, ARGV[2])
for _, entry in ipairs(entries) do redis.call('ZADD', KEYS[1], 'XX', nowMs + ARGV[1], entry) end
return entries
