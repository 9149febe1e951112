-- Adds a page of an import to its staged keys, which lapse unless the import goes on.
--   KEYS  staged changes, staged requests, staged customers
--   ARGV  seconds until they lapse, the number of the first change, the number of changes; for each change its JSON
--         and the key of the request that it answers (or ''); then ids, each followed by its customer text
-- Returns the number of a change that answers a request again, or 0.
local changes, requests, customers = unpack(KEYS)
local first, count = tonumber(ARGV[2]), tonumber(ARGV[3])

local repeated = 0
for index = 0, count - 1 do
  local seq, json, request = first + index, ARGV[4 + 2 * index], ARGV[5 + 2 * index]
  redis.call('XADD', changes, seq .. '-0', 'change', json)
  if request ~= '' and redis.call('HSETNX', requests, request, seq) == 0 then
    repeated = seq
    break
  end
end
for at = 4 + 2 * count, #ARGV, 2 do redis.call('HSET', customers, ARGV[at], ARGV[at + 1]) end
for _, key in ipairs(KEYS) do redis.call('EXPIRE', key, ARGV[1]) end
return repeated
