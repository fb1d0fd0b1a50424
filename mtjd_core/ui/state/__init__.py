"""What a visitor is working on. It outlasts every run of a page."""
