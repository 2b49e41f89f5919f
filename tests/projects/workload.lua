-- Errors, coroutines, files, and the ordinary work of an interpreter. Nothing printed depends on an address.

local function digest(text)
  local sum = 0
  for i = 1, #text do sum = (sum * 31 + text:byte(i)) % 1000000007 end
  return sum
end

-- Errors
print(pcall(error, "plain", 0))
print(select(2, pcall(error, { code = 7 })).code)
print(pcall(function() return 1 // 0 end))
print(pcall(function() return ("x"):rep(3) + 1 end))
print(load("return 1 +"))
print(xpcall(function() local t; return t.field end, function(message) return "handled: " .. message end))
print(pcall(table.sort, { 3, 2, 1, "a" }))
local function endless(n) return 1 + endless(n + 1) end
print((select(2, pcall(endless, 1)):gsub("%d+", "N")))
print(select(2, pcall(load(("("):rep(150) .. "1" .. (")"):rep(150), "nested") or error, "too deep", 0)))
local caught = 0
for i = 1, 100000 do
  if not pcall(function() if i % 3 == 0 then error(i) end end) then caught = caught + 1 end
end
print(caught)

-- Coroutines
local function permutations(list, n)
  if n <= 1 then return coroutine.yield(list) end
  for i = 1, n do
    list[n], list[i] = list[i], list[n]
    permutations(list, n - 1)
    list[n], list[i] = list[i], list[n]
  end
end
local count, weight = 0, 0
for list in coroutine.wrap(function() permutations({ 1, 2, 3, 4, 5, 6, 7, 8 }, 8) end) do
  count, weight = count + 1, (weight * 7 + list[1] * list[8]) % 99991
end
print(count, weight)
local failing = coroutine.create(function()
  local guard <close> = setmetatable({}, { __close = function(_, reason) print("closed by", reason) end })
  print(pcall(function() error(coroutine.yield(1), 0) end))
  error("outside", 0)
end)
print(coroutine.resume(failing))
print(coroutine.resume(failing, "inside"))
print(coroutine.close(failing), coroutine.status(failing))

-- Files
local out <close> = assert(io.open("numbers.txt", "w"))
for i = 1, 50000 do out:write(i, " ", i / 8, " ", ("%q %5.2e"):format("w" .. i % 97, i ^ 1.5), "\n") end
out:flush()
local lines, total = 0, 0
for whole, part, rest in io.lines("numbers.txt", "n", "n", "l") do lines, total = lines + 1, total + whole + part + #rest end
print(lines, total, out:seek("end"))
local both = assert(io.open("numbers.txt", "r+b"))
both:seek("set", 100)
both:write(string.pack("<i4d", -2, math.pi))
both:seek("cur", -12)
print(string.unpack("<i4d", both:read(12)))
both:close()
print(io.open("absent.txt"))
local chunk = assert(io.open("chunk.luac", "wb"))
chunk:write(string.dump(function(a) return a * 2 end)):close()
print(loadfile("chunk.luac")(21), os.rename("chunk.luac", "moved.luac"), os.remove("moved.luac"), os.remove("numbers.txt"))
print(os.date("!%Y-%m-%d %H:%M:%S", 86400 * 365), utf8.char(955, 8364), math.tointeger(2 ^ 53))

-- Tables with objects as keys, sorting, strings, closures and the collector
local keys, index = {}, {}
for i = 1, 200000 do keys[i] = {}; index[keys[i]] = i end
local sum = 0
for _, key in ipairs(keys) do sum = sum + index[key] end
print(sum)
local seed, numbers = 1, {}
for i = 1, 100000 do seed = seed * 48271 % 2147483647; numbers[i] = seed end
table.sort(numbers, function(a, b) return a > b end)
local words, frequency = {}, {}
for i = 1, 100000 do words[i] = ("%x"):format(numbers[i] % 4099) end
local text = table.concat(words, " ")
for word in text:gmatch("%w+") do frequency[word] = (frequency[word] or 0) + 1 end
print(numbers[500], frequency["abc"], digest(text:gsub("(%a)(%d)", "%2%1"):upper()))
local function tree(depth) return depth == 0 and {} or { tree(depth - 1), tree(depth - 1) } end
local function size(node) return node[1] and 1 + size(node[1]) + size(node[2]) or 1 end
local nodes = 0
for _ = 1, 20 do nodes = nodes + size(tree(13)) end
local function fibonacci(n) return n < 2 and n or fibonacci(n - 1) + fibonacci(n - 2) end
local x = 0.0
for i = 1, 1000000 do x = x + math.sqrt(i) / (i % 10 + 1) end
print(nodes, fibonacci(29), ("%.6f"):format(x))
local weak, finalised = setmetatable({}, { __mode = "v" }), false
weak[1] = setmetatable({}, { __gc = function() finalised = true end })
collectgarbage()
print(weak[1], finalised)
