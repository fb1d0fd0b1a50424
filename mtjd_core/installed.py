"""Where the app's own files are."""

from pathlib import Path


def app_folder() -> Path:
    """Holds app.py, pages/ and sample_data/: inside the package in a wheel, and beside it in a checkout."""
    package = Path(__file__).parent
    return package / "_app" if (package / "_app").is_dir() else package.parent
