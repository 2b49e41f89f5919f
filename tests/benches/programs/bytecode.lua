-- Switch dispatch: a stack machine that sums squares modulo a prime.
local PUSH <const> = 0
local LOAD <const> = 1
local STORE <const> = 2
local ADD <const> = 3
local MUL <const> = 4
local MOD <const> = 5
local LESS <const> = 6
local JUMP_IF <const> = 7
local HALT <const> = 8

local program = {
  LOAD, 1, LOAD, 1, MUL, LOAD, 2, ADD, PUSH, 1000003, MOD, STORE, 2,
  LOAD, 1, PUSH, 1, ADD, STORE, 1,
  LOAD, 1, PUSH, 1000000, LESS, JUMP_IF, 1,
  LOAD, 2, HALT,
}

local function run(code)
  local stack, variables = {}, { 0, 0 }
  local pc, top = 1, 0
  while true do
    local op = code[pc]
    pc = pc + 1
    if op == PUSH then top = top + 1; stack[top] = code[pc]; pc = pc + 1
    elseif op == LOAD then top = top + 1; stack[top] = variables[code[pc]]; pc = pc + 1
    elseif op == STORE then variables[code[pc]] = stack[top]; top = top - 1; pc = pc + 1
    elseif op == ADD then top = top - 1; stack[top] = stack[top] + stack[top + 1]
    elseif op == MUL then top = top - 1; stack[top] = stack[top] * stack[top + 1]
    elseif op == MOD then top = top - 1; stack[top] = stack[top] % stack[top + 1]
    elseif op == LESS then top = top - 1; stack[top] = stack[top] < stack[top + 1]
    elseif op == JUMP_IF then pc = stack[top] and code[pc] or pc + 1; top = top - 1
    elseif op == HALT then return stack[top]
    end
  end
end

print(run(program))
