"""Running a study's searches."""
