-- Real Neovim on the real server. Run in an empty folder: nvim --clean -l neovim.lua CLIENT_FOLDER
vim.opt.runtimepath:append(arg[1])
vim.lsp.enable('zhubi')

local PATIENCE_MS = 120000

local function flagged()
  local diagnostics = vim.diagnostic.get(0)
  table.sort(diagnostics, function(a, b) return a.lnum < b.lnum end)
  return vim.tbl_map(function(d)
    return vim.fn.getline(d.lnum + 1):sub(d.col + 1, d.end_col)
  end, diagnostics)
end

local function expect_squiggles(words)
  local seen = vim.wait(PATIENCE_MS, function() return vim.deep_equal(flagged(), words) end)
  assert(seen, ('expected %s, saw %s'):format(vim.inspect(words), vim.inspect(flagged())))
end

local function choose(word, title)
  assert(vim.fn.search(word, 'cw') > 0)
  vim.lsp.buf.code_action({
    apply = true,
    filter = function(action) return action.title:find(title, 1, true) ~= nil end,
  })
end

local function health()
  vim.cmd('checkhealth zhubi')
  local report = table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, false), '\n')
  vim.cmd('bwipeout!')
  return report
end

local steps = {
  { 'each typo gets one squiggle', function()
    vim.fn.writefile({ '# 𠮷😀', '', '😀请先按装软件。', '', '我们会一如继往地支持大家。' }, '说明.md')
    vim.cmd('filetype on | edit 说明.md')
    expect_squiggles({ '按装', '一如继往' })
  end },
  { 'the quick fix mends the typo', function()
    choose('按装', '改为“安装”')
    expect_squiggles({ '一如继往' })
    assert(vim.fn.getline(3) == '😀请先安装软件。', vim.fn.getline(3))
  end },
  { 'a word added to the dictionary clears', function()
    choose('一如继往', '项目词典')
    expect_squiggles({})
    assert(vim.deep_equal(vim.fn.readfile('.zhubi-words.txt'), { '一如继往' }))
  end },
  { 'a dictionary edited elsewhere applies', function()
    vim.fn.writefile({}, '.zhubi-words.txt')
    expect_squiggles({ '一如继往' })
  end },
  { 'every format is attached, and read as itself', function()
    local files = {
      ['a.qmd'] = { '`请先按装软件。`' },
      ['a.Rmd'] = { '`请先按装软件。`' },
      ['a.tex'] = { '\\label{请先按装软件}' },
      ['a.typ'] = { '#image("请先按装软件")' },
      ['a.rst'] = { '.. _请先按装软件:' },
      ['a.adoc'] = { '[#请先按装软件]' },
    }
    for name, lines in pairs(files) do
      vim.fn.writefile(vim.list_extend(lines, { '', '我们会一如继往地支持大家。' }), name)
      vim.cmd.edit(name)
      expect_squiggles({ '一如继往' })
    end
    local typo = '我们会一如继往地支持大家。'
    local on_request = {
      ['a.html'] = { '<pre>请先按装软件。</pre>' .. typo },
      ['a.srt'] = { '1', '00:00:01,000 --> 00:00:03,000', '{\\fn请先按装软件}' .. typo },
      ['a.po'] = { 'msgid "请先按装软件。"', 'msgstr "' .. typo .. '"' },
      ['a.json'] = { '{"请先按装软件。": "' .. typo .. '"}' },
      ['a.yaml'] = { '请先按装软件。: ' .. typo },
      ['a.py'] = { 'print("请先按装软件。")  # ' .. typo },
    }
    for name, lines in pairs(on_request) do
      vim.fn.writefile(lines, name)
      vim.cmd.edit(name)
      expect_squiggles({ '一如继往' })
    end
    local cell = { cell_type = 'markdown', source = '我们会一如继往地支持大家。' }
    vim.fn.writefile({ vim.json.encode({ cells = { cell } }) }, 'a.ipynb')
    vim.cmd.edit('a.ipynb')
    expect_squiggles({ '一如继往' })
  end },
  { 'the health check passes, and says how to install a missing server', function()
    local report = health()
    assert(report:find('models and the settings load') and not report:find('ERROR'), report)
    vim.lsp.config('zhubi', { cmd = { 'no-such-zhubi', 'serve' } })
    assert(health():find('pipx install'))
  end },
}

for _, step in ipairs(steps) do
  step[2]()
  io.stdout:write('\nok: ', step[1], '\n')
end
io.stdout:write(('neovim: %d passed, 0 failed\n'):format(#steps))
