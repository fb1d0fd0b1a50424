"""Kept for programs that import from here. Reports are made in `mtjd_core.studies`."""
