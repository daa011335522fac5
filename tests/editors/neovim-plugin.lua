-- The repository as a plugin manager installs it, with no line of configuration.
-- Run in an empty folder: nvim --clean -l neovim-plugin.lua REPOSITORY
local home = vim.fn.tempname()
local start = vim.fs.joinpath(home, 'site', 'pack', 'plugins', 'start')
local plugin = vim.fs.joinpath(start, 'zhubi')
vim.fn.mkdir(plugin .. '/clients', 'p')
for _, name in ipairs({ 'plugin', 'clients/neovim' }) do
  vim.fn.system({ 'cp', '-R', vim.fs.joinpath(arg[1], name), vim.fs.joinpath(plugin, name) })
end
vim.fn.writefile({ '请先按装软件。' }, '插件.md')

--- What a new Neovim shows for that file: its first squiggle, or its first message.
local function first_sign(path)
  local editor = vim.fn.jobstart({
    vim.v.progpath, '--clean', '-n', '--embed', '--headless',
    '--cmd', 'set packpath^=' .. vim.fs.joinpath(home, 'site'),
    '--cmd', 'lua vim.notify = function(message) vim.g.said = message end',
    '插件.md',
  }, { rpc = true, env = { PATH = path, HOME = home } })
  local look = 'return vim.g.said or (vim.diagnostic.get(0)[1] or {}).source or false'
  local sign
  vim.wait(120000, function()
    sign = vim.rpcrequest(editor, 'nvim_exec_lua', look, {})
    return sign
  end, 200)
  vim.fn.jobstop(editor)
  return sign or 'nothing'
end

local function expect(title, sign, pattern)
  assert(sign:find(pattern), sign)
  io.stdout:write('ok: ', title, '\n')
end

expect('the plugin starts the server', first_sign(vim.env.PATH), '^zhubi$')
expect('it says so when there is none', first_sign(start), 'not found.*:checkhealth zhubi')
vim.fn.mkdir(plugin .. '/.venv/bin', 'p')
assert(vim.uv.fs_symlink(vim.fn.exepath('zhubi'), plugin .. '/.venv/bin/zhubi'))
expect("it finds the server in the plugin's folder", first_sign(start), '^zhubi$')
io.stdout:write('neovim-plugin: 3 passed, 0 failed\n')
