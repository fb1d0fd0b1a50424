"""A study's results in sentences, tables and charts, for the app, the terminal and the exported folder alike."""
