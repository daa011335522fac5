-- :checkhealth zhubi
local M = {}

local repository = require('zhubi.program').repository
local TIMEOUT_MS = 60000

local function run(command, input)
  return vim.system(command, { text = true, stdin = input }):wait(TIMEOUT_MS)
end

local function check_program(program)
  if vim.fn.executable(program) == 0 then
    vim.health.error(('`%s` was not found'):format(program), {
      ('Run `make server` or `pipx install .` in %s (Python 3.11 or later)'):format(repository),
      'Or unpack the stand-alone archive for your platform, and put its folder on the PATH',
      "Or give its path: vim.lsp.config('zhubi', { cmd = { '/path/to/zhubi', 'serve' } })",
    })
    return
  end
  local version = run({ program, '--version' })
  if version.code ~= 0 then
    vim.health.error(('`%s --version` failed: %s'):format(program, version.stderr))
    return
  end
  vim.health.ok(('%s (%s)'):format(vim.trim(version.stdout), vim.fn.exepath(program)))

  -- Status 1 only means findings; 2 means that the models or the settings are at fault.
  local trial = run({ program, 'check', '--no-cache', '-' }, '请先安装软件。')
  if trial.code <= 1 then
    vim.health.ok('The models and the settings load')
  else
    vim.health.error('A trial check failed: ' .. vim.trim(trial.stderr))
  end
end

function M.check()
  vim.health.start('Zhubi')
  if vim.fn.has('nvim-0.11') == 0 then
    vim.health.error('Zhubi needs Neovim 0.11 or later')
    return
  end
  local command = vim.lsp.config.zhubi.cmd
  if type(command) == 'table' and #command == 2 then
    check_program(command[1])
  else
    vim.health.info('The server has a custom command, which is not tried here')
  end

  local clients = vim.lsp.get_clients({ name = 'zhubi' })
  for _, client in ipairs(clients) do
    vim.health.ok('Running in ' .. (client.root_dir or 'single-file mode'))
  end
  if #clients == 0 then
    vim.health.info("Not running. It starts in Markdown and text files after vim.lsp.enable('zhubi')")
  end
end

return M
