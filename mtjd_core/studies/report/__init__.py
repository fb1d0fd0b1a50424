"""The sentences, tables and charts that all kinds of study share."""
