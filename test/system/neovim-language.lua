-- Edits a document as a user would, and writes what Neovim made of it to results.json.
local results = { messages = {} }

local function await(what, holds)
  assert(vim.wait(60000, holds, 20), "Timed out waiting for " .. what)
end

local function errors()
  return vim.tbl_map(function(found)
    return { line = found.lnum, byte = found.col, message = found.message }
  end, vim.diagnostic.get(0))
end

local function await_errors(count)
  await(count .. " errors", function() return #errors() == count end)
  return errors()
end

local function ask(feature, params)
  params.textDocument = vim.lsp.util.make_text_document_params()
  local _, reply = next(vim.lsp.buf_request_sync(0, "textDocument/" .. feature, params, 60000))
  return reply.result
end

local function type_keys(keys)
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(keys, true, false, true), "tx", false)
end

local function save_grammar(lines)
  vim.fn.writefile(lines, "settings.ebnf")
end

-- Ctrl+X Ctrl+O answers later, so Insert mode must last until the word is there.
local function complete_word(keys)
  local complete = vim.fn.complete
  local is_done = false
  vim.fn.complete = function(...)
    complete(...)
    is_done = true
  end
  _G.await_completion = function() await("completion", function() return is_done end) end
  type_keys(keys .. "<C-x><C-o><Cmd>lua await_completion()<CR>;<Esc>")
  vim.fn.complete = complete
  return vim.api.nvim_get_current_line()
end

local function run()
  vim.lsp.handlers["window/showMessage"] = function(_, params)
    table.insert(results.messages, params.message)
  end
  vim.cmd("edit sample.settings")
  results.opened = await_errors(2)
  results.completed = complete_word("Goset d = fa")
  type_keys("gg0f1x")
  results.edited = await_errors(1)

  results.folds = ask("foldingRange", {})
  results.selection = ask("selectionRange", { positions = { { line = 2, character = 2 } } })[1]
  results.tokens = ask("semanticTokens/full", {}).data
  local _, client = next(vim.lsp.buf_get_clients(0))
  results.types = client.server_capabilities.semanticTokensProvider.legend.tokenTypes

  local grammar = vim.fn.readfile("settings.ebnf")
  save_grammar({ "file ::= missing" })
  await("a message", function() return #results.messages == 1 end)
  results.while_broken = complete_word("Goset e = tr")
  save_grammar(vim.tbl_map(function(line)
    return (line:gsub("'true'", "'true' | '😀' | '?'"))
  end, grammar))
  results.reloaded = await_errors(0)
end

local is_fine, failure = pcall(run)
results.failure = not is_fine and failure or nil
vim.fn.writefile({ vim.fn.json_encode(results) }, "results.json")
vim.cmd("qall!")
