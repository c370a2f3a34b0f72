-- What a script needs to use a language server as a user would, in Neovim 0.7 or later.
local driver = {}

local PATIENCE = 60000

function driver.wait(what, condition)
  assert(vim.wait(PATIENCE, condition, 20), "waited in vain for " .. what)
end

function driver.client()
  return (vim.lsp.get_clients or vim.lsp.get_active_clients)()[1]
end

function driver.open(name)
  vim.cmd("edit " .. name)
  driver.wait("the server", function()
    return driver.client() ~= nil and driver.client().initialized
  end)
end

function driver.text(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer or 0, 0, -1, false), "\n")
end

function driver.go_to(needle)
  vim.api.nvim_win_set_cursor(0, { 1, 0 })
  assert(vim.fn.search("\\C\\V" .. needle, "c") > 0, "the buffer does not hold " .. needle)
end

function driver.type(keys)
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(keys, true, false, true), "x", false)
end

-- Waits until `act` has changed the buffer, and gives its text.
function driver.text_after(what, act)
  local before = driver.text()
  act()
  driver.wait(what, function()
    return driver.text() ~= before
  end)
  return driver.text()
end

-- The buffer's diagnostics, once there are so many. Each has the text that it marks.
function driver.diagnostics(count)
  driver.wait(count .. " diagnostics", function()
    return #vim.diagnostic.get(0) == count
  end)
  return vim.tbl_map(function(found)
    local marked = vim.api.nvim_buf_get_text(0, found.lnum, found.col, found.end_lnum, found.end_col, {})
    return { code = found.code, marked = table.concat(marked, "\n") }
  end, vim.diagnostic.get(0))
end

-- Takes the code action whose title begins so.
function driver.quick_fix(title)
  vim.ui.select = function(items, options, choose)
    for _, item in ipairs(items) do
      if vim.startswith(options.format_item(item), title) then
        return choose(item)
      end
    end
  end
  return driver.text_after(title, vim.lsp.buf.code_action)
end

-- The result of a request about the cursor's place.
function driver.request(method)
  local params = vim.lsp.util.make_position_params(0, "utf-16")
  local _, answer = next(assert(vim.lsp.buf_request_sync(0, method, params, PATIENCE)))
  return answer.result
end

-- The entries that `act` puts into the quickfix list, or else the location list.
function driver.listed(act)
  local window = vim.api.nvim_get_current_win()
  local function entries()
    return vim.list_extend(vim.fn.getqflist(), vim.fn.getloclist(window))
  end
  vim.fn.setqflist({})
  vim.fn.setloclist(window, {})
  act()
  driver.wait("a list", function()
    return #entries() > 0
  end)
  vim.api.nvim_set_current_win(window)
  return vim.tbl_map(function(entry)
    return vim.fn.fnamemodify(vim.fn.bufname(entry.bufnr), ":t") .. ":" .. entry.lnum .. ":" .. entry.col
  end, entries())
end

-- Runs a script that fills a table, saves that as results.json, and quits.
function driver.run(script)
  local results = {}
  local succeeded, failure = xpcall(script, debug.traceback, results)
  if not succeeded then
    results.failure = failure
  end
  vim.fn.writefile({ vim.json.encode(results) }, "results.json")
  vim.cmd("qall!")
end

return driver
