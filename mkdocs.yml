site_name: Trochoid
site_dir: out/manual
# The pages then also open from a folder, without a server.
use_directory_urls: false
exclude_docs: |
  *.py
  notes/
  __pycache__/
theme:
  name: readthedocs
  highlightjs: false
extra_css: [site.css]
validation:
  omitted_files: warn
  anchors: warn
nav:
  - index.md
  - Guides:
      - guides/first-stress.md
      - guides/page.md
      - guides/helical-stage.md
      - guides/spectrum.md
      - guides/planetary-stage.md
      - guides/plastic-pair.md
      - guides/ground-gear.md
      - guides/drawn-tooth.md
      - guides/cycle.md
      - guides/rim-study.md
      - guides/shifts.md
      - guides/cutter-tip.md
      - guides/flanks.md
      - guides/export.md
      - guides/printed-rack.md
      - guides/tool.md
      - guides/form-wheel.md
      - guides/noncircular.md
  - Reference of names:
      - reference/commands.md
      - reference/keys.md
      - reference/job-keys.md
      - reference/results.md
      - reference/warnings.md
      - reference/python.md
  - Reference by topic:
      - reference/case-file.md
      - reference/units.md
      - reference/gears.md
      - reference/drawn-teeth.md
      - reference/drawings.md
      - reference/supports.md
      - reference/solid.md
      - reference/cycle.md
      - reference/rating.md
      - reference/planetary.md
      - reference/page.md
      - reference/studies.md
      - reference/shifts.md
      - reference/optimize.md
      - reference/report.md
      - reference/exports.md
      - reference/tools.md
      - reference/helical-tools.md
      - reference/noncircular.md
      - reference/limits.md
  - Background:
      - theory.md
      - worked-studies.md
      - validation.md
      - performance.md
      - architecture.md
