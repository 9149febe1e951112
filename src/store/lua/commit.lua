-- The one place where a sale changes. Lua cannot roll back, so every check comes before the first write.
--   KEYS  head, seats, requests, changes, turns, definition, plan, customers
--   ARGV  the header as JSON (see `CommitHeader`), the tally, the policy's memory, then each change;
--         last, where the header has `redefined`, the new definition and seats
-- Returns { result, Redis's time in ms, plans made, the earlier answers if the result is 'answered' }.
-- Only 'committed' has written anything. Running it twice is safe: the second run is 'stale'.
local head, seats, requests, changes, turns, definition, plan, customers = unpack(KEYS)
local header = cjson.decode(ARGV[1])
local tally, memory, FIRST_CHANGE = ARGV[2], ARGV[3], 4
local MOST_LAG_MS = 5000

local time = redis.call('TIME')
local nowMs = time[1] * 1000 + math.floor(time[2] / 1000)
local instance, seq, plans = unpack(redis.call('HMGET', head, 'instance', 'seq', 'plans'))
seq, plans = tonumber(seq), tonumber(plans) or 0

local function refusal()
  if instance ~= header.instance or seq ~= header.seq then return 'stale' end
  if header.awaitsPlanAfter and plans ~= header.awaitsPlanAfter then return 'stale' end
  if nowMs < header.nowMs or nowMs >= math.min(header.nowMs + MOST_LAG_MS, header.validUntilMs) then return 'clock' end
  local first = redis.call('ZRANGE', turns, 0, 0)[1]
  if header.changeCount > 0 and first and first ~= header.server then return 'stale' end
  for _, write in ipairs(header.seatWrites) do
    local seat, size, from = unpack(write)
    if redis.call('GETRANGE', seats, seat, seat + size - 1) ~= string.rep(string.char(from), size) then return 'taken' end
  end
end

local function earlierAnswers()
  local answers = {}
  if #header.requestIds == 0 then return answers end
  for _, answeredBy in ipairs(redis.call('HMGET', requests, unpack(header.requestIds))) do
    if answeredBy then answers[#answers + 1] = redis.call('XRANGE', changes, answeredBy, answeredBy)[1][2][2] end
  end
  return answers
end

local function redefine()
  redis.call('MSET', definition, ARGV[#ARGV - 1], seats, ARGV[#ARGV])
  redis.call('HSET', head, 'profile', header.redefined.profile)
  redis.call('HINCRBY', head, 'revision', 1)
  redis.call('HDEL', head, 'cause', 'planning')
  if header.redefined.keepsPlan then return end
  redis.call('UNLINK', plan)
  redis.call('HDEL', head, 'planRevision')
end

local function write()
  -- With memory full, Redis refuses a script's first write but none after it, so XADD has to be first.
  for index = 1, header.changeCount do
    redis.call('XADD', changes, (seq + index) .. '-0', 'change', ARGV[FIRST_CHANGE + index - 1])
  end
  for _, write in ipairs(header.seatWrites) do
    local seat, size, _, to = unpack(write)
    redis.call('SETRANGE', seats, seat, string.rep(string.char(to), size))
  end
  if #header.answers > 0 then redis.call('HSET', requests, unpack(header.answers)) end
  redis.call('HSET', head, 'seq', seq + header.changeCount, 'tally', tally, 'memory', memory)
  if header.redefined then redefine() end
end

local refused = refusal()
if refused then return { refused, nowMs, plans } end
local answers = earlierAnswers()
if #answers > 0 then return { 'answered', nowMs, plans, answers } end

if header.changeCount > 0 then write() end
for _, customer in ipairs(header.customers) do
  local id, text = unpack(customer)
  if text == '' then redis.call('HDEL', customers, id) else redis.call('HSET', customers, id, text) end
end
redis.set_repl(redis.REPL_NONE)
redis.call('ZREM', turns, header.server)
return { 'committed', nowMs, plans }
