-- Edits a note as a user would, and prints what Neovim then holds. Every step waits for its result, and none for a time.
local function wait_for(what, get)
  local value
  assert(vim.wait(120000, function() value = get(); return value end, 10), "timed out on " .. what)
  return value
end

local function line(number) return vim.fn.getline(number) end

local function session()
  local seen = {}
  vim.cmd.edit("notes/checkout.yml")
  local note = vim.api.nvim_get_current_buf()
  wait_for("the server", function() return vim.lsp.get_clients({ bufnr = note })[1] end)

  vim.fn.setline(3, "  - { heading: é😀, slice: Service.Place, focus: [totl] }")
  local mistake = wait_for("a diagnostic", function() return vim.diagnostic.get(note)[1] end)
  seen.diagnostic = { text = line(mistake.lnum + 1):sub(mistake.col + 1, mistake.end_col), message = mistake.message }

  vim.api.nvim_win_set_cursor(0, { 3, mistake.col })
  vim.lsp.buf.code_action({ apply = true })
  seen.fixed = wait_for("the fix", function() return not line(3):find("totl") and line(3) end)
  wait_for("no diagnostics", function() return #vim.diagnostic.get(note) == 0 end)

  vim.fn.append(3, { "  - slice: Sum", "    focus: [order, lin" })
  local client = vim.lsp.get_clients({ bufnr = note })[1]
  local position = { line = 4, character = #line(5) }
  local params = { textDocument = vim.lsp.util.make_text_document_params(note), position = position }
  local items = assert(client:request_sync("textDocument/completion", params, 120000, note)).result.items
  vim.lsp.util.apply_text_edits({ items[1].textEdit }, note, client.offset_encoding)
  seen.completed = line(5)

  vim.api.nvim_win_set_cursor(0, { 3, mistake.col })
  vim.lsp.buf.definition()
  wait_for("the definition", function() return vim.api.nvim_get_current_buf() ~= note end)
  seen.definition = { file = vim.fn.expand("%:t"), from = line("."):sub(vim.fn.col(".")) }
  return seen
end

local ok, result = pcall(session)
io.stdout:write(vim.json.encode(ok and result or { failure = result }))
vim.cmd("qall!")
