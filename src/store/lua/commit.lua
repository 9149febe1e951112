-- The one place where a sale changes. Lua cannot roll back, so every check comes before the first write.
--   KEYS  head, seats, requests, changes, commits, turns, definition, plan, customers, ended, endedOrder
--   ARGV  the header as JSON (see `CommitHeader`); where there are changes, the tally, the policy's memory and
--         each change; last, where the header has `profile`, the new definition and seats
-- Returns { result, Redis's time in ms, plans made, the earlier answers if the result is 'answered' }.
-- Only 'committed' has written anything. A second run of the same commit writes nothing, and says 'committed' too.
local head, seats, requests, changes, commits, turns, definition, plan, customers, ended, endedOrder = unpack(KEYS)
local header = cjson.decode(ARGV[1])
local tally, memory, FIRST_CHANGE = ARGV[2], ARGV[3], 4
local MOST_LAG_MS, TURN_MS, MOST_UNPACKED = 5000, 500, 2000

local time = redis.call('TIME')
local nowMs = time[1] * 1000 + math.floor(time[2] / 1000)
local seal, seq, plans = unpack(redis.call('HMGET', head, 'token', 'seq', 'plans'))
seq, plans = tonumber(seq), tonumber(plans) or 0
local inTurn = redis.call('ZRANGE', turns, '(' .. (nowMs - TURN_MS), '+inf', 'BYSCORE', 'LIMIT', 0, 1)[1]

-- Calls back with the list's items, as many at a time as Lua can pass.
local function inParts(list, visit)
  for from = 1, #list, MOST_UNPACKED do visit(unpack(list, from, math.min(#list, from + MOST_UNPACKED - 1))) end
end

local function refusal()
  if seal ~= header.seal or seq ~= header.seq then return 'stale' end
  if header.awaitsPlanAfter and plans ~= header.awaitsPlanAfter then return 'stale' end
  if nowMs < header.nowMs or nowMs >= math.min(header.nowMs + MOST_LAG_MS, header.validUntilMs) then return 'clock' end
  if header.changeCount > 0 and inTurn and inTurn ~= header.server then return 'stale' end
  for _, write in ipairs(header.seatWrites) do
    local seat, size, from = unpack(write)
    if redis.call('GETRANGE', seats, seat, seat + size - 1) ~= string.rep(string.char(from), size) then return 'taken' end
  end
end

-- Were a resent commit called stale, its server would decide the batch again, and so might swap two names back.
local function hasRunBefore()
  if header.changeCount == 0 then return false end
  local id = string.format('%d-1', header.seq + header.changeCount)
  local commit = redis.call('XRANGE', commits, id, id)[1]
  return commit and commit[2][2] == header.nextHistoryToken
end

local function earlierAnswers()
  local answers = {}
  inParts(header.requestIds, function(...)
    for _, answeredBy in ipairs(redis.call('HMGET', requests, ...)) do
      if answeredBy then answers[#answers + 1] = redis.call('XRANGE', changes, answeredBy, answeredBy)[1][2][2] end
    end
  end)
  return answers
end

-- An ACL that denied a later command would leave the commit half written.
local function deniedCommand()
  local needed = {
    { 'XADD', changes, '*', '', '' }, { 'XADD', commits, '*', '', '' }, { 'SETRANGE', seats, 0, '' },
    { 'HSET', requests, '', '' }, { 'HSET', head, '', '' }, { 'HSET', customers, '', '' }, { 'HDEL', customers, '' },
    { 'HSET', ended, '', '' }, { 'ZADD', endedOrder, 0, '' }, { 'UNLINK', plan },
    { 'MSET', definition, '' }, { 'HINCRBY', head, '', 0 },
  }
  for _, command in ipairs(needed) do
    if not redis.acl_check_cmd(unpack(command)) then return command[1] end
  end
end

local function redefine()
  redis.call('MSET', definition, ARGV[#ARGV - 1], seats, ARGV[#ARGV])
  redis.call('HSET', head, 'profile', header.profile)
  redis.call('HINCRBY', head, 'revision', 1)
  redis.call('HDEL', head, 'cause', 'planning')
end

local function write()
  -- With memory full, Redis refuses a script's first write but none after it, so XADD has to be first.
  for index = 1, header.changeCount do
    redis.call('XADD', changes, (seq + index) .. '-0', 'change', ARGV[FIRST_CHANGE + index - 1])
  end
  seq = seq + header.changeCount
  redis.call('XADD', commits, seq .. '-1', 'token', header.nextHistoryToken)
  for _, write in ipairs(header.seatWrites) do
    local seat, size, _, to = unpack(write)
    redis.call('SETRANGE', seats, seat, string.rep(string.char(to), size))
  end
  inParts(header.answers, function(...) redis.call('HSET', requests, ...) end)
  inParts(header.ended, function(...) redis.call('HSET', ended, ...) end)
  inParts(header.endedOrder, function(...) redis.call('ZADD', endedOrder, ...) end)
  redis.call('HSET', head, 'seq', seq, 'token', header.nextSeal, 'tally', tally, 'memory', memory,
    'reviewMs', header.reviewMs)
  if header.profile then redefine() end
  if header.dropsPlan then
    redis.call('UNLINK', plan)
    redis.call('HDEL', head, 'planRevision', 'planning')
  end
end

local refused = refusal()
if refused == 'stale' and hasRunBefore() then return { 'committed', nowMs, plans } end
if refused then return { refused, nowMs, plans } end
local answers = earlierAnswers()
if #answers > 0 then return { 'answered', nowMs, plans, answers } end
local denied = (header.changeCount > 0 or #header.customers > 0) and deniedCommand()
if denied then return redis.error_reply('NOPERM this user may not run ' .. denied) end

if header.changeCount > 0 then write() end
for _, customer in ipairs(header.customers) do
  local id, text = unpack(customer)
  if text == '' then redis.call('HDEL', customers, id) else redis.call('HSET', customers, id, text) end
end
if inTurn then
  redis.set_repl(redis.REPL_NONE)
  redis.pcall('ZREM', turns, header.server)
end
return { 'committed', nowMs, plans }
