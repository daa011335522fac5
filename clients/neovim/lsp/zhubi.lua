---@type vim.lsp.Config
return {
  cmd = { require('zhubi.program').find(), 'serve' },
  filetypes = {
    'markdown', 'markdown.mdx', 'mdx', 'quarto', 'rmd', 'pandoc', 'text', 'gitcommit',
    'tex', 'plaintex', 'typst', 'rst', 'asciidoc', 'asciidoctor',
    'json', -- and so Jupyter notebooks
    'jsonc', 'json5', 'jsonl', 'yaml', 'html', 'xhtml', 'srt', 'vtt', 'po',
    'bash', 'sh', 'zsh', 'c', 'cpp', 'cs', 'css', 'dart', 'go', 'java', 'javascript',
    'javascriptreact', 'kotlin', 'lua', 'php', 'python', 'r', 'ruby', 'rust', 'scala', 'sql',
    'swift', 'typescript', 'typescriptreact',
  },
  root_markers = { 'zhubi.toml', '.zhubi-words.txt', '.git' },
}
