project:
  output-dir: _docs

website:
  title: "benford_rdd"
  site-url: "/"
  description: ""
  repo-branch: main
  repo-url: ""

format-links:
  - html
  - format: commonmark
    text: Markdown
