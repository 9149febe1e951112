-- Reads how far each webhook has got in one event's changes.
--   KEYS  head, commits, webhookCursors
-- Returns nothing where there is no such event, and else { its instance, its latest change, the last change that it was
-- created or imported with, the webhooks' ids each followed by its cursor }.
local head, commits, cursors = unpack(KEYS)
local instance, seq = unpack(redis.call('HMGET', head, 'instance', 'seq'))
if not instance then return nil end

-- An event of format 1 has no commits until it is migrated.
local first = redis.call('XRANGE', commits, '-', '+', 'COUNT', 1)[1]
local beganAt = first and string.match(first[1], '^%d+') or seq
return { instance, tonumber(seq), tonumber(beganAt), redis.call('HGETALL', cursors) }
