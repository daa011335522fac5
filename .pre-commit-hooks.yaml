- id: zhubi
  name: zhubi
  description: Proofread Chinese text
  entry: zhubi check --force-exclude
  language: python
  files: (?i)\.(md|markdown|mdown|mdwn|mkd|mkdn|qmd|rmd|mdx|txt|text|tex|ltx|latex|typ|rst|rest|adoc|asciidoc|ipynb|docx|docm|dotx|dotm)$
  # One process loads the models once, and shares the work out itself.
  require_serial: true
