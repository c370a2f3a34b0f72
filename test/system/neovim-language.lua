-- Edits a document in the manual's language, and then its grammar.
local driver = dofile(os.getenv("NEOVIM_DRIVER"))

local function ask(feature, params)
  params.textDocument = vim.lsp.util.make_text_document_params()
  local _, reply = next(vim.lsp.buf_request_sync(0, "textDocument/" .. feature, params, 60000))
  return reply.result
end

-- Ctrl+X Ctrl+O answers later, so Insert mode must last until the word is there.
local function complete_word(keys)
  local complete = vim.fn.complete
  local is_done = false
  vim.fn.complete = function(...)
    complete(...)
    is_done = true
  end
  _G.await_completion = function()
    driver.wait("completion", function()
      return is_done
    end)
  end
  driver.type(keys .. "<C-x><C-o><Cmd>lua await_completion()<CR>;<Esc>")
  vim.fn.complete = complete
  return vim.api.nvim_get_current_line()
end

driver.run(function(results)
  results.messages = {}
  vim.lsp.handlers["window/showMessage"] = function(_, params)
    table.insert(results.messages, params.message)
  end
  driver.open("sample.settings")
  results.opened = driver.diagnostics(2)
  results.completed = complete_word("Goset d = fa")
  driver.type("gg0f1x")
  results.edited = driver.diagnostics(1)

  results.folds = ask("foldingRange", {})
  results.selection = ask("selectionRange", { positions = { { line = 2, character = 2 } } })[1]
  results.tokens = ask("semanticTokens/full", {}).data
  results.types = driver.client().server_capabilities.semanticTokensProvider.legend.tokenTypes

  local grammar = vim.fn.readfile("settings.ebnf")
  vim.fn.writefile({ "file ::= missing" }, "settings.ebnf")
  driver.wait("a message", function()
    return #results.messages == 1
  end)
  results.while_broken = complete_word("Goset e = tr")
  local widened = vim.tbl_map(function(line)
    return (line:gsub("'true'", "'true' | '😀'"))
  end, grammar)
  vim.fn.writefile(widened, "settings.ebnf")
  results.reloaded = driver.diagnostics(0)
end)
