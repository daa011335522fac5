---@type vim.lsp.Config
return {
  cmd = { 'zhubi', 'serve' },
  filetypes = { 'markdown', 'markdown.mdx', 'mdx', 'text', 'gitcommit' },
  root_markers = { 'zhubi.toml', '.zhubi-words.txt', '.git' },
}
