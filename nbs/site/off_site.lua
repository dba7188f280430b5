-- Two documents are read away from the site: the README, and the method note's PDF.
local is_readme, is_pdf = quarto.doc.is_format("gfm"), quarto.doc.is_format("typst")

function Link(link)
  local is_to_a_page = link.target:match("^[%w_/.]+%.ipynb")
  if is_to_a_page and is_readme then -- It lies one folder above the notebooks.
    link.target = "nbs/" .. link.target
    return link
  elseif is_to_a_page and is_pdf then
    return link.content
  end
end

function Image(image)
  if is_readme then
    return pandoc.Image(image.attributes["fig-alt"], "nbs/" .. image.src)
  end
end

-- Quarto shows a notebook's subtitle only on the site.
function Pandoc(document)
  if is_readme and document.meta.description then
    document.blocks:insert(1, pandoc.BlockQuote(pandoc.Para(document.meta.description)))
    return document
  end
end
