-- Where the `zhubi` command is.
local M = {}

M.repository = vim.fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':p:h:h:h:h:h')

--- On the PATH, or else what `make server` built in this repository, or else where pipx installs.
function M.find()
  local scripts = vim.fn.has('win32') == 1 and 'Scripts' or 'bin'
  local places = {
    'zhubi',
    vim.fs.joinpath(M.repository, '.venv', scripts, 'zhubi'),
    vim.fs.normalize('~/.local/bin/zhubi'),
  }
  return vim.iter(places):find(function(place) return vim.fn.executable(place) == 1 end) or 'zhubi'
end

return M
