-- Strings: the edit distances between formatted lines.
local byte, format = string.byte, string.format

local function distance(s, t)
  local row, m, n = {}, #s, #t
  local letters = { byte(t, 1, n) }
  for j = 0, n do row[j] = j end
  for i = 1, m do
    local letter, diagonal = byte(s, i), row[0]
    row[0] = i
    for j = 1, n do
      local above, best = row[j], diagonal
      if letter ~= letters[j] then
        if above < best then best = above end
        if row[j - 1] < best then best = row[j - 1] end
        best = best + 1
      end
      row[j] = best
      diagonal = above
    end
  end
  return row[n]
end

local total = 0
for i = 0, 4999 do
  local s = format("the quick brown fox %d jumps over the lazy dog", i * 7919)
  local t = format("%x quick brown dogs jump over %d lazy foxes", i * 31, i)
  total = total + distance(s, t)
end
print(total)
