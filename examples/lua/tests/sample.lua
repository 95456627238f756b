-- Every statement and expression of Lua 5.4, at least once.
local limit <const>, file <close> = 0x1p4, nil
local shapes = { 1, 2.5; name = "a\tb", ['k' .. 1] = [[long]], { }, }

--[==[ A long ]] comment. ]==]
function shapes.tools:area(width, height, ...)
  local first, rest = ..., { ... }
  if width < 0 or height <= 0 and not first then
    return -1, #rest
  elseif width ~= height then
    self.last[width].size = width * height // 2 % 7 / 3 ^ -2
  else
    print "square" ; print { width } ; (print)(width >= 1, width > 2 == true)
  end
  return
end

local function bits(n) return ~n & 3 | n << 1 ~ n >> 2; end

for i = 10, 1, -1 do
  for key, value in pairs(shapes) do
    if key == false then goto continue end
    shapes.a, shapes[i] = bits(i + 1e3 - .5), function() end
    ::continue::
  end
  while limit do break end
  repeat local done = shapes.tools:area(1, 2):rep(3) until done
  do ; end
end
