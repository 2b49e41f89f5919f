-- The second line of the buffer has `widht` for `width`. Mends that, goes to the definition, and renames it.
local PATIENCE = 10 * 60 * 1000

local function note(what, text)
  io.stdout:write(what, ": ", tostring(text), "\n")
end

local function await(condition)
  assert(vim.wait(PATIENCE, condition, 10), "the server is silent")
end

local function note_errors(count)
  await(function() return #vim.diagnostic.get(0) == count end)
  note("errors", table.concat(vim.tbl_map(function(it) return it.lnum + 1 .. ":" .. it.col + 1 end, vim.diagnostic.get(0)), " "))
end

local function session()
  local buffer = vim.api.nvim_get_current_buf()
  vim.o.hidden = true
  note_errors(1)
  local client = (vim.lsp.get_clients or vim.lsp.get_active_clients)()[1]

  vim.fn.search("widht")
  local answers = vim.lsp.buf_request_sync(0, "textDocument/completion", vim.lsp.util.make_position_params(0, "utf-16"), PATIENCE)
  note("completes", vim.tbl_contains(vim.tbl_map(function(it) return it.label end, answers[client.id].result.items), "width"))

  vim.cmd("normal! 3lxp")
  note_errors(0)

  vim.lsp.buf.definition()
  await(function() return vim.fn.line(".") == 1 end)
  note("definition", vim.fn.expand("%:t") .. ":1:" .. vim.fn.col("."))

  local declaring = vim.api.nvim_get_current_buf()
  vim.api.nvim_set_current_buf(buffer)
  vim.fn.search("width", "cw")
  vim.lsp.buf.rename("size")
  await(function() return vim.fn.getline(2):find("size") ~= nil end)
  note("renamed", vim.fn.getbufline(declaring, 1)[1])
  note("renamed", vim.fn.getline(2))

  vim.lsp.stop_client(client.id)
  await(function() return vim.lsp.get_client_by_id(client.id) == nil end)
end

local is_sound, failure = pcall(session)
if not is_sound then note("failure", failure) end
vim.cmd(is_sound and "qall!" or "cquit!")
