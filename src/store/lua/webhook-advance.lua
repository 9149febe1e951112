#!lua flags=allow-oom
-- Moves a webhook's cursor past changes that it has taken. It runs with memory full too, or they would be sent again and again.
--   KEYS  commits, webhookCursors
--   ARGV  the webhook's id, where its cursor was, where it goes, the token of a commit that covers those changes
-- Returns 0, and writes nothing, where another worker has moved the cursor or the history is another.
local commits, cursors = unpack(KEYS)
local webhookId, from, to, token = unpack(ARGV)

local commit = redis.call('XRANGE', commits, string.match(token, '^%d+'), '+', 'COUNT', 1)[1]
if not commit or commit[2][2] ~= token then return 0 end
if (redis.call('HGET', cursors, webhookId) or from) ~= from then return 0 end
redis.call('HSET', cursors, webhookId, to)
return 1
