-- Meets a bug in the open file, adds its test, fixes it, and writes down what Neovim showed.
local patience = 240000

local function eventually(find)
  assert(vim.wait(patience, function() return find() ~= nil end, 20), "it never happened")
  return find()
end

local function marked(severity)
  return eventually(function() return vim.diagnostic.get(0, { severity = severity })[1] end)
end

local function line(number)
  return vim.api.nvim_buf_get_lines(0, number, number + 1, false)[1]
end

local seen = {}
local failure = marked(vim.diagnostic.severity.ERROR)
seen.failing = line(failure.lnum):sub(failure.col + 1, failure.end_col)

vim.ui.select = function(items, _, choose) choose(items[1], 1) end
vim.api.nvim_win_set_cursor(0, { failure.lnum + 1, failure.col })
vim.lsp.buf.code_action()
seen.added = eventually(function() return line(3) end)

vim.cmd([[2s/reva a b =/reva (reva a b) [] =/]])
eventually(function() return marked(vim.diagnostic.severity.HINT).message == "proved" or nil end)
seen.lens = eventually(function() return vim.lsp.codelens.get(0)[1] end).command.title

vim.api.nvim_win_set_cursor(0, { 1, 9 })
vim.lsp.buf.hover()
local window = eventually(function() return vim.api.nvim_list_wins()[2] end)
seen.hover = table.concat(vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, false))

vim.fn.writefile({ vim.fn.json_encode(seen) }, "seen.json")
