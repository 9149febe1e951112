-- Lists the events whose changes a webhook should be sent now, those that have waited longest first.
--   KEYS  the webhook's record and schedule
--   ARGV  the most events to return
local record, schedule = unpack(KEYS)
if redis.call('HEXISTS', record, 'failing') == 1 then return {} end
local time = redis.call('TIME')
return redis.call('ZRANGE', schedule, '-inf', time[1] * 1000 + math.floor(time[2] / 1000), 'BYSCORE', 'LIMIT', 0, ARGV[1])
