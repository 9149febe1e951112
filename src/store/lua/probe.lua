#!lua
-- Finds out whether this node would take a sale's writes, and makes none. The line above declares that it
-- may write, so Redis refuses it whole where it refuses writes: READONLY, NOREPLICAS, OOM or MISCONF.
--   KEYS  any key of this node, so that a cluster refuses it too where that node is down or demoted
--   ARGV  the key prefixes as JSON; the commands as JSON, each with a number of arguments that it takes
-- Returns the ACL rules that this user lacks.
local prefixes, commands = cjson.decode(ARGV[1]), cjson.decode(ARGV[2])

local function allows(command, prefix)
  local words = {}
  for index = 1, commands[command] do words[index] = prefix .. 'any' end
  local isKnown, isAllowed = pcall(redis.acl_check_cmd, command, unpack(words))
  return isKnown and isAllowed
end

-- Redis does not say whether it is the command or the key that it denies, so each is tried with all of the other.
local lacking, open = {}, {}
for _, prefix in ipairs(prefixes) do
  if allows('incr', prefix) or allows('zpopmin', prefix) then open[#open + 1] = prefix
  else lacking[#lacking + 1] = '~' .. prefix .. '*' end
end
for command in pairs(commands) do
  for _, prefix in ipairs(open) do
    if not allows(command, prefix) then
      lacking[#lacking + 1] = '+' .. command
      break
    end
  end
end
table.sort(lacking)
return lacking
