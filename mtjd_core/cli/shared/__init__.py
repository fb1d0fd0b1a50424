"""What several commands share: output, exit statuses, the flags for orders and scenarios, and searching."""
