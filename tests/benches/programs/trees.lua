-- Allocation: complete binary trees are built, counted and dropped.
local function build(depth)
  if depth == 0 then return {} end
  return { build(depth - 1), build(depth - 1) }
end

local function count(tree)
  if not tree[1] then return 1 end
  return 1 + count(tree[1]) + count(tree[2])
end

local total = 0
for _ = 1, 200 do total = total + count(build(12)) end
print(total)
