"""What a lesson may draw, quote and claim, and what the course is meant to teach."""
