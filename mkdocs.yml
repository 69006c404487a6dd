site_name: ringoracle
theme:
  name: material
  font: false
  features: [navigation.sections, content.code.copy]
use_directory_urls: false
exclude_docs: "*.py"
validation:
  omitted_files: warn
  unrecognized_links: warn
  anchors: warn
markdown_extensions:
  - pymdownx.highlight
  - pymdownx.superfences
  - tables
  - toc:
      permalink: true
      slugify: !!python/object/apply:pymdownx.slugs.slugify {kwds: {case: lower}}
nav:
  - index.md
  - Guides: [guides/function.md, guides/program.md, guides/gate.md, guides/hunt.md, guides/data.md]
  - Reference:
      - commands.md
      - ci.md
      - validate.md
      - styles.md
      - protocol.md
      - header.md
      - libraries.md
      - operations.md
      - rings.md
      - conventions.md
      - limits.md
      - inputs.md
      - compute.md
      - reading.md
      - generate.md
      - findings.md
  - Explanation: [trust.md, green.md, performance.md, papers.md]
  - Working on it: [architecture.md, backends.md, extending.md]
