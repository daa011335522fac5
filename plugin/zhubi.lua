-- Lets a plugin manager install the Neovim client from this repository's root.
if vim.fn.has('nvim-0.11') == 0 then
  vim.notify('Zhubi needs Neovim 0.11 or later', vim.log.levels.WARN)
  return
end

local root = vim.fs.dirname(vim.fs.dirname(debug.getinfo(1, 'S').source:sub(2)))
local client = vim.fs.joinpath(root, 'clients', 'neovim')
-- Ahead of the user's after/ folder, whose lsp/zhubi.lua must win.
vim.opt.runtimepath:prepend(client)
dofile(vim.fs.joinpath(client, 'plugin', 'zhubi.lua'))
if vim.g.zhubi_enable ~= false then
  vim.lsp.enable('zhubi')
end
