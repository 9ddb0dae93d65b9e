-- Edits, and prints what the editor then shows. Neovim itself converts every position.

local function say(...)
  io.stdout:write(table.concat({ ... }, " "), "\n")
end

local function await(condition)
  assert(vim.wait(20000, condition, 5), debug.traceback("timed out"))
end

local function edit(file)
  vim.cmd("edit " .. file)
  await(function()
    return next(vim.lsp.get_clients and vim.lsp.get_clients({ bufnr = 0 }) or vim.lsp.buf_get_clients(0))
  end)
end

local function go(text)
  assert(vim.fn.search("\\V" .. text, "cw") > 0, text)
end

local function press(keys)
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(keys, true, false, true), "x", false)
end

local function say_finding()
  await(function() return #vim.diagnostic.get(0) > 0 end)
  local found = vim.diagnostic.get(0)[1]
  say("finding:", vim.fn.getline(found.lnum + 1):sub(found.col + 1, found.end_col), found.user_data.lsp.code)
end

-- The first line of code in the window that `K` opens.
local function hover()
  local function floating()
    return vim.tbl_filter(function(window)
      return vim.api.nvim_win_get_config(window).relative ~= ""
    end, vim.api.nvim_list_wins())[1]
  end
  press("K")
  await(floating)
  local lines = vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(floating()), 0, -1, true)
  vim.api.nvim_win_close(floating(), true)
  return lines[1]:find("^```") and lines[2] or lines[1]
end

local function session()
  edit("sums/rules.cbs")
  go("twice")
  press("3lrz")
  say_finding()
  press("rc")
  await(function() return #vim.diagnostic.get(0) == 0 end)
  say("mended")
  say("hover:", hover())

  press("<C-]>")
  await(function() return vim.fn.expand("%:t") ~= "rules.cbs" end)
  say("definition:", vim.fn.expand("%:t"), unpack(vim.api.nvim_win_get_cursor(0)))
  press("grr")
  await(function() return #vim.fn.getqflist() > 0 end)
  say("references:", #vim.fn.getqflist())
  vim.cmd("cclose")

  edit("sums/funcons.cbs")
  vim.fn.append("$", "Alias times = integer-mul ")
  press("G$")
  local place = vim.lsp.util.make_position_params(0, "utf-16")
  say("completion:", vim.lsp.buf_request_sync(0, "textDocument/completion", place, 20000)[1].result.items[1].label)
  press("gO")
  await(function() return #vim.fn.getloclist(0) + #vim.fn.getqflist() > 9 end)
  say("outline:", tostring(vim.inspect({ vim.fn.getloclist(0), vim.fn.getqflist() }):find("Counting") ~= nil))
  vim.cmd("lclose | cclose")

  edit("sums/rules.cbs")
  go("twice")
  vim.lsp.buf.rename("again")
  await(function() return vim.fn.getline("."):find("again") end)
  edit("sums/term.fct")
  say("renamed:", vim.fn.getline(1))

  edit("sums/a.twig")
  go("30")
  say("phrase:", hover())

  edit("a.ml")
  say_finding()
  go("List")
  say("type:", hover())
end

vim.schedule(function()
  local passed, why = pcall(session)
  io.stderr:write(why or "")
  vim.cmd(passed and "qall!" or "cquit!")
end)
