-- Floats: escape times over the Mandelbrot set.
local SIZE <const> = 500

local function escape_time(re, im)
  local x, y = 0.0, 0.0
  for i = 0, 199 do
    local xx, yy = x * x, y * y
    if xx + yy > 4.0 then return i end
    y = 2.0 * x * y + im
    x = xx - yy + re
  end
  return 200
end

local total = 0
for row = 0, SIZE - 1 do
  for column = 0, SIZE - 1 do
    total = total + escape_time(3.0 * column / SIZE - 2.0, 2.0 * row / SIZE - 1.0)
  end
end
print(total)
