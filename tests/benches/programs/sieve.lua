-- Arrays: the sieve of Eratosthenes.
local LIMIT <const> = 50000

local function count_primes(composite)
  local count = 0
  for i = 1, LIMIT do composite[i] = false end
  for i = 2, LIMIT do
    if not composite[i] then
      count = count + 1
      for j = 2 * i, LIMIT, i do composite[j] = true end
    end
  end
  return count
end

local composite, total = {}, 0
for _ = 1, 300 do total = total + count_primes(composite) end
print(total)
