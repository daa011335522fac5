-- Neovim only writes to its log when a server's program is missing.
vim.api.nvim_create_autocmd('FileType', {
  group = vim.api.nvim_create_augroup('zhubi', {}),
  callback = function(event)
    if vim.lsp.is_enabled and not vim.lsp.is_enabled('zhubi') then
      return
    end
    local config = vim.lsp.config.zhubi
    local is_wanted = vim.list_contains(config.filetypes or { event.match }, event.match)
    if is_wanted and type(config.cmd) == 'table' and vim.fn.executable(config.cmd[1]) == 0 then
      local message = 'Zhubi: `%s` was not found. :checkhealth zhubi says how to install it.'
      vim.notify_once(message:format(config.cmd[1]), vim.log.levels.WARN)
    end
  end,
})
