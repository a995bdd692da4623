-- Does in Neovim what a user would, and prints what came of it as JSON.
local seen = {}
local function lines() return vim.api.nvim_buf_get_lines(0, 0, -1, false) end
local function await(what, holds) assert(vim.wait(30000, holds, 20), 'timed out: ' .. what) end
local function ask(method, params)
  local _, answer = next(assert(vim.lsp.buf_request_sync(0, method, params, 30000)))
  return assert(answer.result, method)
end
local function run(action)
  if action.edit then vim.lsp.util.apply_workspace_edit(action.edit, 'utf-16') end
  if action.command then vim.lsp.buf.execute_command(action.command) end
end

local ok, failure = pcall(function()
  vim.cmd('edit ' .. vim.fn.fnameescape('ma grammaire é.pcfg'))
  await('a diagnostic', function() return #vim.diagnostic.get(0) > 0 end)
  local problem = vim.diagnostic.get(0)[1]
  seen.problem = problem.message
  vim.api.nvim_win_set_cursor(0, { problem.lnum + 1, problem.col })
  local params = vim.lsp.util.make_range_params()
  params.context = { diagnostics = vim.lsp.diagnostic.get_line_diagnostics() }
  run(ask('textDocument/codeAction', params)[1])
  await('the fix', function() return #vim.diagnostic.get(0) == 0 end)
  seen.grammar = lines()

  vim.cmd('hide edit corpus.pos')
  vim.api.nvim_buf_set_lines(0, -1, -1, false, { 'il voit', 'il la ferme' })
  await('the new line', function() return #vim.diagnostic.get(0) > 0 end)
  for _, lens in ipairs(ask('textDocument/codeLens', { textDocument = vim.lsp.util.make_text_document_params() })) do
    if lens.command and lens.command.command == 'treellis.tagUntagged' then run(lens) end
  end
  await('the tags', function() return lines()[#lines()]:find('/') end)
  seen.tagged = lines()[#lines()]
  vim.api.nvim_win_set_cursor(0, { 1, 7 })
  seen.hover = ask('textDocument/hover', vim.lsp.util.make_position_params()).contents.value
end)
if not ok then seen.failure = failure end
io.stdout:write(vim.fn.json_encode(seen))
vim.cmd('qall!')
