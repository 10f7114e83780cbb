"""Third-party files that lie beside the repository, and never in it."""

from pathlib import Path

import pytest

SAMPLES = Path(__file__).resolve().parents[3] / "shared" / "samples"


def sample(name):
    """The path of a sample. Without it the test is skipped."""
    if not (SAMPLES / name).exists():
        pytest.skip(f"the sample {name} is not in ../shared/samples")
    return SAMPLES / name
