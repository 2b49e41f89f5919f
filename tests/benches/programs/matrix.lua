-- Arrays of floats: products of two matrices.
local N <const> = 100

local function multiply(a, b, c)
  for i = 1, N do
    local ai, ci = a[i], c[i]
    for j = 1, N do
      local sum = 0.0
      for k = 1, N do sum = sum + ai[k] * b[k][j] end
      ci[j] = sum
    end
  end
end

local a, b, c, traces = {}, {}, {}, 0.0
for i = 1, N do a[i], b[i], c[i] = {}, {}, {} end
for round = 0, 39 do
  for i = 1, N do
    local ai, bi = a[i], b[i]
    for j = 1, N do
      ai[j] = (i + j - 2 + round) / 8
      bi[j] = (i - 2 * j + 1) / 4
    end
  end
  multiply(a, b, c)
  for i = 1, N do traces = traces + c[i][i] end
end
print(string.format("%.3f", traces))
