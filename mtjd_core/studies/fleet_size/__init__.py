"""How few trucks serve every day."""
