---@type vim.lsp.Config
return {
  cmd = { 'zhubi', 'serve' },
  filetypes = {
    'markdown', 'markdown.mdx', 'mdx', 'quarto', 'rmd', 'pandoc', 'text', 'gitcommit',
    'tex', 'plaintex', 'typst', 'rst', 'asciidoc', 'asciidoctor',
    'json', -- and so Jupyter notebooks
  },
  root_markers = { 'zhubi.toml', '.zhubi-words.txt', '.git' },
}
