"""What-if studies: many searches over days and variants, which share their plans and are saved as they end."""
