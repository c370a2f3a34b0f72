-- The session of neovim.test.ts.
local driver = dofile(vim.env.NEOVIM_DRIVER)

local function manual_example(results)
  driver.open("list.ebnf")
  results.opened = driver.diagnostics(1)
  driver.go_to("lisst")
  results.corrected = driver.quick_fix("Change lisst")
  driver.diagnostics(0)
  driver.go_to("item")
  results.hover = driver.request("textDocument/hover").contents.value

  driver.type("Go@gre<Esc>")
  results.half_typed = driver.diagnostics(1)
  vim.o.virtualedit = "onemore"
  driver.type("$l")
  results.completions = vim.tbl_map(function(item)
    return item.label
  end, driver.request("textDocument/completion"))
  results.outline = driver.listed(vim.lsp.buf.document_symbol)
  local colours = driver.request("textDocument/semanticTokens/full").data
  local legend = driver.client().server_capabilities.semanticTokensProvider.legend
  results.first_colour = { length = colours[3], type = legend.tokenTypes[colours[4] + 1] }
end

local function two_files(results)
  driver.open("pair.extra.ebnf")
  driver.go_to("key")
  results.references = driver.listed(vim.lsp.buf.references)
  vim.lsp.buf.definition()
  driver.wait("the jump", function()
    return vim.fn.expand("%:t") == "pair.abnf"
  end)
  results.definition = vim.api.nvim_win_get_cursor(0)
  driver.text_after("the rename", function()
    vim.lsp.buf.rename("short-key")
  end)
  vim.cmd("write")
  vim.cmd("buffer pair.extra.ebnf")
  vim.cmd("write")
end

local function rewriting(results)
  driver.open("conflict.ebnf")
  results.formatted = driver.text_after("the formatting", function()
    local format = vim.lsp.buf.format or vim.lsp.buf.formatting
    format({ async = true })
  end)
  -- The marks of the old text may still be there.
  driver.type("ggO/* moved */<Esc>")
  driver.wait("the conflict", function()
    return #vim.diagnostic.get(0, { lnum = 1 }) > 0
  end)
  local conflict = vim.diagnostic.get(0)[1]
  vim.api.nvim_win_set_cursor(0, { conflict.lnum + 1, conflict.col })
  results.fixed = driver.quick_fix("Rewrite the grammar")
  driver.diagnostics(0)
end

local function after_a_stop(results)
  driver.client():stop()
  driver.wait("the end of the server", function()
    return driver.client() == nil
  end)
  driver.open("later.ebnf")
  results.restarted = driver.diagnostics(1)
end

driver.run(function(results)
  manual_example(results)
  two_files(results)
  rewriting(results)
  after_a_stop(results)
end)
