// The method note is set tightly, so that it fits on three pages.
#set par(justify: true, leading: 0.52em, spacing: 0.85em)
#show heading: set text(size: 12pt)
#set table(stroke: none, inset: (x: 4pt, y: 1.6pt))
#show table.cell: set align(left)
#show table.cell: set par(justify: false, leading: 0.35em)
