-- Starts the language server for *.%NAME%, built from this project as it is now.
-- After `cargo install --path .`, the command can be { "%NAME%", "lsp" }.
local project = vim.fn.fnamemodify(debug.getinfo(1).source:sub(2), ":p:h:h")
local command = { "cargo", "run", "--quiet", "--manifest-path", project .. "/Cargo.toml", "--", "lsp" }

local client
local function attach(event)
  local config = { name = "%NAME%", cmd = command, root_dir = vim.fn.getcwd() }
  if vim.lsp.start then
    vim.lsp.start(config)
  else -- Neovim 0.7
    client = client or vim.lsp.start_client(config)
    vim.lsp.buf_attach_client(event.buf, client)
  end
  vim.keymap.set("n", "gd", vim.lsp.buf.definition, { buffer = event.buf })
end

vim.api.nvim_create_augroup("%NAME%", {})
vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, { group = "%NAME%", pattern = "*.%NAME%", callback = attach })
vim.cmd("silent doautoall %NAME% BufRead")
