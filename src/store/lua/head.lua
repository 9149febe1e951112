-- Reads an event's head and, for a server that has fallen behind, the changes it missed.
--   KEYS  head, changes, turns
--   ARGV  the last change the caller has (or ''), the most changes to return, the server asking for a turn (or '')
-- Returns { Redis's time in ms, the head's fields and values, changes, 1 if it is that server's turn }.
local head, changes, turns = KEYS[1], KEYS[2], KEYS[3]
local after, mostChanges, server = ARGV[1], ARGV[2], ARGV[3]
local TURN_MS = 500

local time = redis.call('TIME')
local nowMs = time[1] * 1000 + math.floor(time[2] / 1000)

local missed = {}
if after ~= '' then
  for index, entry in ipairs(redis.call('XRANGE', changes, '(' .. after .. '-0', '+', 'COUNT', mostChanges)) do
    missed[index] = entry[2][2]
  end
end

-- Servers that collide queue up, so that a quick one cannot starve a slow one. Turns lapse, since a
-- server may die in the queue. They are only a courtesy: not logged, and skipped when memory is full.
local hasTurn = 1
if server ~= '' then
  redis.set_repl(redis.REPL_NONE)
  redis.pcall('ZADD', turns, 'NX', nowMs, server)
  redis.call('ZREMRANGEBYSCORE', turns, '-inf', nowMs - TURN_MS)
  redis.call('PEXPIRE', turns, TURN_MS)
  local first = redis.call('ZRANGE', turns, 0, 0)[1]
  if first and first ~= server then hasTurn = 0 end
end

return { nowMs, redis.call('HGETALL', head), missed, hasTurn }
