"""What `marker.solver` itself exports."""

import subprocess
import sys

from marker import solver
from marker.solver import elastic, sections, structure


def test_the_words_of_a_model_are_those_of_its_subjects():
    assert solver.Pin is structure.Pin
    assert solver.rectangle is sections.rectangle
    assert solver.analyse is elastic.analyse
    assert all(hasattr(solver, name) for name in solver.__all__)
    assert not hasattr(solver, "name_of")


def test_no_subject_is_imported_until_it_is_used():
    code = "import sys, marker.solver; print([m for m in sys.modules if 'marker.solver.' in m])"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"
