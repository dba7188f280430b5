project:
  type: website
  output-dir: _docs
  post-render: ../tools/finish_site.py
  resources: [frames/]
  # The book. The other notebooks are plumbing, and stay off the site.
  render:
    - index.ipynb
    - bibliography.ipynb
    - cli.ipynb
    - reference.ipynb
    - source.ipynb
    - tutorials/*.ipynb
    - paper/*.ipynb
    - "!paper/tables.ipynb"
    - "!paper/wording.ipynb"
    - sorting/*.ipynb
    - "!sorting/beside.ipynb"
    - "!sorting/expected.ipynb"
    - "!sorting/result.ipynb"
    - artefacts/*.ipynb
    - check/groups.ipynb
    - check/sensitivity.ipynb
    - companions/*.ipynb
    - effects/balance.ipynb
    - effects/bounds.ipynb
    - effects/sensitivity.ipynb
    - reading/files.ipynb
    - score/fold.ipynb
    - score/lattice.ipynb
    - score/smooth_null.ipynb
    - score/spacing.ipynb
    - simulated/scenarios.ipynb
    - widgets/explorer.ipynb

# nbdev.yml belongs under metadata-files once pyproject.toml has the site's address.
filters: [site/off_site.lua]

format:
  html:
    theme: [cosmo, site/theme.scss]
    css: site/styles.css
    toc: true
    code-overflow: wrap
    html-table-processing: none
    tbl-colwidths: false
    html-math-method: { method: katex, url: /katex/ }
    grid: { sidebar-width: 260px, body-width: 860px, margin-width: 200px }
    include-in-header:
      text: <script src="/site/fit.js"></script><script src="/site/frames.js"></script>

website:
  title: benford_rdd
  search: true
  navbar:
    left:
      - { text: Tutorial, href: tutorials/start.ipynb }
      - { text: Paper, href: paper/overview.ipynb }
      - { text: Scan, href: sorting/scan.ipynb }
      - { text: Glossary, href: tutorials/glossary.ipynb }
      - { text: Reference, href: reference.ipynb }
      - { text: How to cite, href: "index.html#how-to-cite" }
  page-navigation: true
  sidebar:
    style: docked
    collapse-level: 1
    contents:
      - { text: Home, href: index.ipynb }
      - section: 1. Start
        contents:
          - tutorials/start.ipynb
          - tutorials/reporting.ipynb
          - tutorials/exercises_start.ipynb
      - section: 2. The paper
        contents:
          - paper/overview.ipynb
          - paper/law.ipynb
          - paper/bandwidth.ipynb
          - paper/symmetry.ipynb
          - paper/benford.ipynb
          - paper/spread.ipynb
          - tutorials/applications.ipynb
          - tutorials/where_it_breaks.ipynb
          - tutorials/exercises_paper.ipynb
      - section: 3. The scan
        contents:
          - sorting/scan.ipynb
          - sorting/stages.ipynb
          - artefacts/exposure.ipynb
          - sorting/windows.ipynb
          - sorting/estimates.ipynb
          - sorting/detectable.ipynb
          - tutorials/exercises_scan.ipynb
      - section: 4. How scores are made
        contents:
          - tutorials/integer_scores.ipynb
          - tutorials/gallery.ipynb
          - artefacts/findings.ipynb
          - tutorials/exercises_scores.ipynb
      - section: 5. The referee's questions
        contents:
          - check/sensitivity.ipynb
          - companions/companion.ipynb
          - tutorials/further_checks.ipynb
          - effects/bounds.ipynb
          - effects/sensitivity.ipynb
          - tutorials/error_rates.ipynb
          - tutorials/exercises_referee.ipynb
      - section: In depth
        contents:
          - tutorials/method_note.ipynb
          - tutorials/method_appendix.ipynb
          - section: More on the paper
            contents:
              - paper/simulation.ipynb
              - score/fold.ipynb
              - score/smooth_null.ipynb
              - paper/redraw.ipynb
              - paper/redraw_spread.ipynb
              - paper/calibration.ipynb
          - section: The scan's fit
            contents:
              - sorting/cells.ipynb
              - sorting/curve.ipynb
              - sorting/averaging.ipynb
              - sorting/fit.ipynb
              - sorting/plain_counts.ipynb
              - artefacts/choices.ipynb
          - section: Each finding
            contents:
              - score/lattice.ipynb
              - score/spacing.ipynb
              - artefacts/scale.ipynb
              - artefacts/heaps.ipynb
              - artefacts/rounding.ipynb
              - artefacts/units.ipynb
              - artefacts/cycles.ipynb
              - artefacts/thresholds.ipynb
              - artefacts/accounts.ipynb
              - artefacts/gaps.ipynb
              - artefacts/end_piles.ipynb
              - artefacts/ties.ipynb
              - artefacts/mirror_image.ipynb
              - sorting/causes.ipynb
          - section: Each further check
            contents:
              - sorting/placebo.ipynb
              - check/groups.ipynb
              - sorting/clusters.ipynb
              - sorting/reference.ipynb
              - effects/balance.ipynb
          - section: McCrary and other tests
            contents:
              - companions/mccrary.ipynb
              - companions/bugni_canay.ipynb
              - companions/frandsen.ipynb
              - companions/binomial.ipynb
              - companions/rddensity.ipynb
          - simulated/scenarios.ipynb
      - section: Look-up
        contents:
          - tutorials/r_and_stata.ipynb
          - tutorials/large_data.ipynb
          - tutorials/your_data.ipynb
          - reading/files.ipynb
          - widgets/explorer.ipynb
          - cli.ipynb
          - tutorials/glossary.ipynb
          - reference.ipynb
          - source.ipynb
          - bibliography.ipynb
