-- Stores one release and publishes it, unless Redis already has that revision or a newer one.
local catalog, changes, release = unpack(KEYS)
local format_field, format, sequence_field, adid, entry, copy, channel, reference = unpack(ARGV)

if tonumber(redis.call('HGET', catalog, format_field) or 0) > tonumber(format) then
  return redis.error_reply('the data in Redis has a newer format: upgrade this program')
end

local revision = math.abs(tonumber(entry))
local known = math.abs(tonumber(redis.call('HGET', catalog, adid) or 0))
if known > revision then
  return 0
end

-- The copy comes first: if Redis is out of memory, the script stops before it has changed anything.
if tonumber(entry) > 0 then
  redis.call('SET', release, copy)
else
  redis.call('DEL', release)
end
if known == revision then
  return 0
end

redis.call('HSET', catalog, format_field, format, adid, entry)
redis.call('ZADD', changes, redis.call('HINCRBY', catalog, sequence_field, 1), adid)
redis.call('PUBLISH', channel, reference ~= '' and reference or copy)
return 1
