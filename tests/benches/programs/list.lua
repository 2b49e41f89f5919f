-- Pointers: insertion into a sorted linked list.
local function insert(head, key)
  local before, after = head, head.next
  while after and after.key < key do
    before = after
    after = after.next
  end
  before.next = { key = key, next = after }
end

local seed, sum = 1, 0
for _ = 1, 100 do
  local head = { key = 0 }
  for _ = 1, 1000 do
    seed = seed * 48271 % 2147483647
    insert(head, seed % 100000)
  end
  local node = head.next
  while node do
    sum = (sum * 31 + node.key) % 1000000007
    node = node.next
  end
end
print(sum)
