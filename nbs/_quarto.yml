project:
  type: website
  output-dir: _docs

format:
  html:
    css: styles.css
    toc: true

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
          - tutorials/applications.ipynb
          - tutorials/where_it_breaks.ipynb
          - tutorials/exercises_paper.ipynb
      - section: 3. The scan
        contents:
          - sorting/scan.ipynb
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
              - paper/calibration.ipynb
          - section: The scan's fit
            contents:
              - sorting/cells.ipynb
              - sorting/curve.ipynb
              - sorting/noise.ipynb
              - sorting/products.ipynb
              - sorting/fit.ipynb
              - sorting/many_windows.ipynb
              - sorting/pvalue.ipynb
              - sorting/narrowing.ipynb
              - sorting/excess.ipynb
              - sorting/refit.ipynb
              - sorting/choices.ipynb
          - section: Each finding
            contents:
              - score/spacing.ipynb
              - artefacts/scale.ipynb
              - artefacts/heaps.ipynb
              - artefacts/rounding.ipynb
              - artefacts/units.ipynb
              - artefacts/base_unit.ipynb
              - artefacts/link.ipynb
              - artefacts/lumpiness.ipynb
              - artefacts/cycles.ipynb
              - artefacts/thresholds.ipynb
              - artefacts/accounts.ipynb
              - artefacts/gaps.ipynb
              - artefacts/ties.ipynb
              - artefacts/marginal_unit.ipynb
              - artefacts/mirror_image.ipynb
              - artefacts/extremes.ipynb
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
              - check/diagnosis.ipynb
              - check/caveats.ipynb
          - section: Simulated scores
            contents:
              - simulated/scenarios.ipynb
              - simulated/designs.ipynb
      - section: Look-up
        contents:
          - tutorials/r_and_stata.ipynb
          - tutorials/large_data.ipynb
          - reading/files.ipynb
          - reading/datasets.ipynb
          - widgets/explorer.ipynb
          - widgets/upload.ipynb
          - cli.ipynb
          - tutorials/glossary.ipynb
          - reference.ipynb
          - bibliography.ipynb
      - section: Internals
        contents:
          - section: From a file to a column
            contents:
              - reading/formats.ipynb
              - reading/stored.ipynb
              - reading/table.ipynb
              - reading/text_file.ipynb
              - reading/text_layout.ipynb
              - reading/grid.ipynb
              - reading/bulk.ipynb
              - reading/parsers.ipynb
              - reading/summary_rows.ipynb
              - reading/spreadsheets.ipynb
              - reading/typed_files.ipynb
              - reading/text_column.ipynb
              - reading/parsing.ipynb
              - reading/moments.ipynb
              - reading/calendars.ipynb
              - reading/missing.ipynb
              - reading/roles.ipynb
          - section: From a column to a sample
            contents:
              - score/validation.ipynb
              - score/columns.ipynb
              - score/axis.ipynb
              - score/sample.ipynb
              - score/rows.ipynb
              - score/typed.ipynb
              - effects/covariates.ipynb
          - section: From a sample to its cells
            contents:
              - artefacts/recognise.ipynb
              - sorting/preparation.ipynb
              - effects/window.ipynb
              - effects/outcome.ipynb
              - effects/estimation.ipynb
              - effects/sides.ipynb
              - effects/trimming.ipynb
              - simulated/outcomes.ipynb
          - section: Results and their wording
            contents:
              - sorting/result.ipynb
              - sorting/fitted.ipynb
              - paper/wording.ipynb
              - check/verdict.ipynb
              - core/summary.ipynb
          - section: Figures
            contents:
              - output/density.ipynb
              - output/folded.ipynb
              - output/plots.ipynb
              - output/mirror_plots.ipynb
              - output/overview.ipynb
              - output/forest.ipynb
              - output/bounds_plot.ipynb
              - output/smoother.ipynb
              - output/canvas.ipynb
          - section: Tables and reports
            contents:
              - output/tables.ipynb
              - output/report.ipynb
              - output/manuscript.ipynb
              - output/paper_tables.ipynb
              - output/paragraphs.ipynb
              - output/sources.ipynb
              - core/saving.ipynb
          - section: Widgets
            contents:
              - widgets/teaching.ipynb
              - widgets/controls.ipynb
              - widgets/choices.ipynb
              - widgets/paper_view.ipynb
              - widgets/panels.ipynb
              - widgets/code_line.ipynb
          - section: The package
            contents:
              - package.ipynb
              - core/types.ipynb
              - core/guards.ipynb
              - core/errors.ipynb
              - core/moved.ipynb
              - retired.ipynb
              - output/tutorial_files.ipynb
