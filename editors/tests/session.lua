-- Fixes a conflict, jumps to a rule, renames it and formats the file, with Neovim's own commands.

local function until_true(what, condition)
  assert(vim.wait(60000, condition, 20), "waited in vain for " .. what)
end

local function has_text(text)
  return table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, false), "\n"):find(text, 1, true) ~= nil
end

local function session()
  until_true("the conflict", function() return #vim.diagnostic.get(0) == 1 end)
  vim.fn.cursor(2, 3)
  vim.ui.select = function(items, _, choose) choose(items[1]) end
  vim.lsp.buf.code_action()
  until_true("the fix", function() return has_text("%left") and #vim.diagnostic.get(0) == 0 end)

  vim.fn.search("|\\zsatom")
  vim.lsp.buf.definition()
  until_true("the jump", function() return vim.api.nvim_get_current_line() == "atom:'n';" end)
  vim.lsp.buf.rename("leaf")
  until_true("the rename", function() return not has_text("atom") end)

  local format = vim.lsp.buf.format or vim.lsp.buf.formatting_sync
  format()
  until_true("the formatting", function() return has_text("leaf : 'n'") end)
  vim.cmd("write")
end

local is_fine, problem = pcall(session)
if not is_fine then
  io.stderr:write(problem .. "\n")
end
vim.cmd(is_fine and "qall!" or "cquit")
