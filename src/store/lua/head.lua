-- Reads an event's head and, for a caller that has fallen behind, the changes it missed.
--   KEYS  head, changes, commits, turns
--   ARGV  the last change the caller has (or ''), the history token it came with (or ''), the most changes to return,
--         the server asking for a turn (or '')
-- Returns { Redis's time in ms, the head's fields and values, 1 if the history token's commit is not in this history,
--           the changes with commas between, their number, the last one's history token, 1 if it is that server's turn }.
local head, changes, commits, turns = unpack(KEYS)
local after, historyToken, mostChanges, server = tonumber(ARGV[1]), ARGV[2], tonumber(ARGV[3]), ARGV[4]
local TURN_MS, MOST_BYTES, STEP = 500, 4 * 1024 * 1024, 100

local time = redis.call('TIME')
local nowMs = time[1] * 1000 + math.floor(time[2] / 1000)

local function historyTokenOf(seq)
  local commit = redis.call('XRANGE', commits, string.format('%d', seq), '+', 'COUNT', 1)[1]
  return commit and commit[2][2] or ''
end

local seenSeq = tonumber(string.match(historyToken, '^%d+') or 0) % 2 ^ 53
local isReplaced = historyToken ~= '' and historyTokenOf(seenSeq) ~= historyToken

local missed, bytes = {}, 0
while after and not isReplaced and #missed < mostChanges and bytes < MOST_BYTES do
  local from = string.format('%d', after + #missed + 1)
  local entries = redis.call('XRANGE', changes, from, '+', 'COUNT', math.min(STEP, mostChanges - #missed))
  for _, entry in ipairs(entries) do
    if bytes >= MOST_BYTES then break end
    missed[#missed + 1] = entry[2][2]
    bytes = bytes + #entry[2][2]
  end
  if #entries < STEP then break end
end

-- Servers that collide queue up, so that a quick one cannot starve a slow one. Turns lapse, since a
-- server may die in the queue. They are only a courtesy: not logged, and skipped where Redis will not write.
local function hasTurn()
  redis.set_repl(redis.REPL_NONE)
  redis.pcall('ZREMRANGEBYSCORE', turns, '-inf', nowMs - TURN_MS)
  if type(redis.pcall('ZADD', turns, 'NX', nowMs, server)) == 'table' then return true end
  redis.pcall('PEXPIRE', turns, TURN_MS)
  local first = redis.call('ZRANGE', turns, '(' .. (nowMs - TURN_MS), '+inf', 'BYSCORE', 'LIMIT', 0, 1)[1]
  return not first or first == server
end

return {
  nowMs,
  redis.call('HGETALL', head),
  isReplaced and 1 or 0,
  table.concat(missed, ',\n'),
  #missed,
  after and historyTokenOf(after + #missed) or '',
  (server == '' or hasTurn()) and 1 or 0,
}
