-- Reads what JupyterLab renders and plain Markdown does not: its mathematics, HTML and links to headings.
local SEALED = "\u{e000}([DI])(%x*)x(%x*)\u{e001}" -- see maths.py

local function unhex(digits)
  return (digits:gsub("..", function(pair) return string.char(tonumber(pair, 16)) end))
end

local function as_typed(text)
  return (text:gsub(SEALED, function(_, _, source) return unhex(source) end))
end

local function refuse(what)
  error(what .. " cannot be typeset. Remove it, or tag its cell notebook-only.", 0)
end

local function attribute(tag, name)
  return tag:match("%s" .. name .. '%s*=%s*"(.-)"') or tag:match("%s" .. name .. "%s*=%s*'(.-)'")
    or tag:match("%s" .. name .. "%s*=%s*([^%s>]+)")
end

local function coloured(content, tag)
  local colour = attribute(tag, "color") or (" " .. (attribute(tag, "style") or "")):match("[^-]color%s*:%s*(#?%w+)")
  local result = pandoc.Span(content, { id = attribute(tag, "id") or attribute(tag, "name") or "" })
  if not (colour and colour:match("^#?%w+$")) then return result end
  if FORMAT ~= "typst" then
    result.attributes.style = "color: " .. colour
    return result
  end
  local paint = colour:match("^#") and ('rgb("' .. colour .. '")') or colour:lower():gsub("grey", "gray")
  return pandoc.Span({ pandoc.RawInline("typst", "#text(fill: " .. paint .. ")["), result, pandoc.RawInline("typst", "];") })
end

local function only_content(make)
  return function(content) return make(content) end
end

local function code(content)
  return pandoc.Code(pandoc.utils.stringify(content))
end

local PAIRED = {
  sup = only_content(pandoc.Superscript), sub = only_content(pandoc.Subscript),
  b = only_content(pandoc.Strong), strong = only_content(pandoc.Strong),
  i = only_content(pandoc.Emph), em = only_content(pandoc.Emph), cite = only_content(pandoc.Emph),
  u = only_content(pandoc.Underline), ins = only_content(pandoc.Underline),
  s = only_content(pandoc.Strikeout), del = only_content(pandoc.Strikeout), strike = only_content(pandoc.Strikeout),
  code = code, tt = code, kbd = code,
  mark = function(content) return pandoc.Span(content, { class = "mark" }) end,
  span = coloured, font = coloured, small = coloured, big = coloured, abbr = coloured, center = coloured,
  a = function(content, tag)
    local target = attribute(tag, "href")
    return target and pandoc.Link(content, target) or coloured(content, tag)
  end,
}
local NOT_ON_PAPER = { "iframe", "video", "audio", "svg", "script", "object", "embed", "canvas", "form" }

-- Each opening tag starts a new list of words, which its closing tag wraps.
local function with_tags_read(words)
  local open = { { content = pandoc.Inlines({}) } }
  local function close()
    local inner = table.remove(open)
    open[#open].content:insert(PAIRED[inner.name](inner.content, inner.tag))
  end
  for _, word in ipairs(words) do
    local slash, name = (word.t == "RawInline" and word.format == "html" and word.text or ""):match("^<(/?)(%a[%w-]*)")
    name = name and name:lower()
    if not name then
      open[#open].content:insert(word)
    elseif name == "br" then
      open[#open].content:insert(pandoc.LineBreak())
    elseif name == "img" then
      open[#open].content:extend(pandoc.utils.blocks_to_inlines(pandoc.read(word.text, "html").blocks))
    elseif not PAIRED[name] then
      refuse("the HTML tag <" .. name .. ">")
    elseif slash == "" then
      table.insert(open, { name = name, tag = word.text, content = pandoc.Inlines({}) })
    elseif #open > 1 then
      close()
    end
  end
  while #open > 1 do close() end
  return open[1].content
end

local html = {
  Inlines = with_tags_read,
  -- Left raw, a table or a picture in HTML would not reach the PDF.
  RawBlock = function(raw)
    if raw.format ~= "html" then return nil end
    for _, name in ipairs(NOT_ON_PAPER) do
      if raw.text:lower():match("<" .. name .. "[%s>]") then refuse("the HTML tag <" .. name .. ">") end
    end
    return pandoc.read(raw.text, "html").blocks
  end,
}

-- pandoc drops \tag without a word, and does not know \rm.
local function formula(kind, tex)
  tex = tex:gsub("\\tag%s*{(.-)}", "\\qquad\\text{(%1)}"):gsub("{\\rm%s+(.-)}", "{\\mathrm{%1}}")
  return pandoc.Math(kind == "D" and "DisplayMath" or "InlineMath", tex)
end

local function unsealed(element)
  element.text = as_typed(element.text)
  return element
end

local maths = {
  Str = function(word)
    local parts, rest = pandoc.Inlines({}), word.text
    while rest:find(SEALED) do
      local first, last, kind, tex = rest:find(SEALED)
      if first > 1 then parts:insert(pandoc.Str(rest:sub(1, first - 1))) end
      parts:insert(formula(kind, unhex(tex)))
      rest = rest:sub(last + 1)
    end
    local command = rest:match("\\begin{.-}")
    if command then refuse(command .. " without its \\end") end
    if rest ~= "" then parts:insert(pandoc.Str(rest)) end
    return parts
  end,
  Code = unsealed,
  CodeBlock = function(block)
    if block.classes[1] == "mermaid" then refuse("a Mermaid diagram") end
    return unsealed(block)
  end,
}

-- JupyterLab names a heading by its text, with hyphens for spaces.
local places, count = {}, 0

local function key(text)
  local decoded = text:gsub("%%(%x%x)", unhex)
  return (pandoc.text.lower(decoded):gsub("%s", "-"))
end

local function named(element, name)
  count = count + 1
  element.identifier = "place-" .. count
  places[key(name)] = places[key(name)] or element.identifier
  return element
end

local anchors = {
  Header = function(heading)
    if heading.identifier ~= "" then places[key(heading.identifier)] = "place-" .. (count + 1) end
    return named(heading, pandoc.utils.stringify(heading))
  end,
  Span = function(span)
    if span.identifier ~= "" then return named(span, span.identifier) end
  end,
}

local links = {
  Link = function(link)
    local name = link.target:match("^#(.*)")
    if not name then return nil end
    if not places[key(name)] then return link.content end -- its heading may be one that this version leaves out
    link.target = "#" .. places[key(name)]
    return link
  end,
}

return { html, maths, anchors, links }
