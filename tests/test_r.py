"""The package from R, through reticulate. Needs Debian's r-cran-reticulate."""

import json
import os
import re
import subprocess
import venv
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
pytestmark = pytest.mark.system
CHECKS = """
stopifnot(is.data.frame(tests), tests$test[1] == "Benford scan", result$score$n_missing == 5)
stopifnot(isTRUE(all.equal(tests$pvalue[1], result$scan$pvalue)), result$settings$draws == 99)
stopifnot(file.size("density.pdf") > 0, grepl("toprule", latex))
same <- function(other) stopifnot(isTRUE(all.equal(other$pvalue, result$scan$pvalue)))
same(br$scan_test(pupils$mark, 50))
same(br$scan_test(as.numeric(pupils$mark), 50L))
day <- as.Date("2020-01-01")
same(br$scan_test(day + pupils$mark[-(1:5)], day + 50))
same(br$scan_test(as.POSIXct(day + pupils$mark), as.POSIXct(day + 50)))

pupils$region[6:8] <- NA
pupils$town <- as.character(pupils$region)
pupils$siblings <- c(rep(NA, 9), sample(0:3, 2991, replace = TRUE))
rows <- br$balance_test("mark", 50, data = pupils, covariates = c("region", "town", "siblings"))
stopifnot(read.csv(text = rows$to_csv())$n_missing == c(3, 3, 4))
groups <- br$diagnose_by("mark", 50, data = pupils[-(1:8), ], by = "region", rng = 2, max_iter = 5)
stopifnot(read.csv(text = groups$to_csv())$group == levels(pupils$region))
"""


def test_the_lines_on_the_page_for_r_users(tmp_path):
    cells = json.loads((ROOT / "nbs/tutorials/r_and_stata.ipynb").read_text("utf-8"))["cells"]
    text = "\n".join("".join(cell["source"]) for cell in cells)
    (lines,) = re.findall(r"```r\n(.*?)```", text, re.DOTALL)
    (tmp_path / "page.R").write_text(lines + CHECKS)
    venv.create(tmp_path / "env", with_pip=True)
    python = tmp_path / "env/bin/python"
    subprocess.run(
        [python, "-m", "pip", "install", "-q", "--no-compile", "numpy<2", ROOT], check=True
    )
    environment = os.environ | {"RETICULATE_PYTHON": str(python), "MPLBACKEND": "agg"}
    said = subprocess.check_output(["Rscript", "page.R"], cwd=tmp_path, env=environment, text=True)
    assert said.startswith("No evidence of sorting")
